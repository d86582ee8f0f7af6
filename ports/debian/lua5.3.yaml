command: lua5.3
version_command: lua5.3 -v
group: upstream
language: C
link: https://www.lua.org
