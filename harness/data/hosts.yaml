# Programs that `--target NAME` knows how to start. Each entry is a target file.
hosts:
  - name: nvim
    command: nvim --clean -l {}
    version_command: nvim --version
    # Or it leaves a log in the case's folder.
    env: { NVIM_LOG_FILE: /dev/null }
  - name: pandoc
    command: pandoc lua {}
    version_command: pandoc --version
  - name: tarantool
    command: tarantool {}
    version_command: tarantool --version
  - name: texlua
    command: texlua {}
    version_command: texlua --version
