from bookcheck.cli.main import main

main()
