name: nvim with vim.loader
command: ${DIR}/../.ports/nvim/bin/nvim --clean -l {}
version_command: ${DIR}/../.ports/nvim/bin/nvim --version
env: { NVIM_LOG_FILE: /dev/null }
prelude: preludes/vim-loader.lua
searcher: { root: lua }
language: Lua
link: https://neovim.io
