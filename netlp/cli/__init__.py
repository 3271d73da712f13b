"""The command line: arguments in, text out, a file a command."""
