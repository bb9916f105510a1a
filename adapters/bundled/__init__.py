"""Adapters for the engines that can be named on the command line."""
