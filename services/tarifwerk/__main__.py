from tarifwerk.cli.main import main

main()
