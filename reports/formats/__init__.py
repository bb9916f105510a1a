"""Results for the terminal, the browser, a CI server and Allure."""
