command: ${DIR}/../.ports/nvim/bin/nvim --clean -l {}
version_command: ${DIR}/../.ports/nvim/bin/nvim --version
env: { NVIM_LOG_FILE: /dev/null }
group: host
language: C
link: https://neovim.io
