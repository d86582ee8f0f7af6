command: lua5.4
version_command: lua5.4 -v
group: upstream
language: C
link: https://www.lua.org
