command: lua5.2
version_command: lua5.2 -v
group: upstream
language: C
link: https://www.lua.org
