-- luacheck: globals vim
-- Neovim's caching loader. Its cache goes into the case's folder, so no run sees another's.
vim.env.XDG_CACHE_HOME = vim.fn.getcwd() .. "/.cache"
vim.loader.enable()
vim.opt.runtimepath:prepend(".")
