-- luacheck: globals vim
-- Neovim's caching loader. Its cache goes into a folder that Neovim removes when it exits.
vim.env.XDG_CACHE_HOME = vim.fn.tempname()
vim.loader.enable()
vim.opt.runtimepath:prepend(".")
