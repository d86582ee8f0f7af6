command: lua5.1
version_command: lua5.1 -v
group: upstream
language: C
link: https://www.lua.org
