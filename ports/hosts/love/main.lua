-- `arg` holds the game's folder and then the script.
dofile(arg[2])
os.exit(0)
