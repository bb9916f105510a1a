# bookcheck serve --fix 9878 --control 9879
fix:
  port: 9878
  control:
    port: 9879
