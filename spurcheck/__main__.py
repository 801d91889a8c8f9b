from spurcheck.cli.main import main

main()
