"""`python -m anchor_bim`, for when the scripts folder is not on the PATH."""

from anchor_bim.cli.main import main

if __name__ == "__main__":
    main()
