from anchorbim.cli import main

raise SystemExit(main())
