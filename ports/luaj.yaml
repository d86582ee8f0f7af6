name: LuaJ
adapter: java -cp ${DIR}/../.ports/luaj:${DIR}/../.ports/luaj/luaj-jse.jar LuajAdapter
protocol: plain
version: 3.0.1
# Java encodes file names as the locale says, and the default one has only ASCII.
env: { LC_ALL: C.UTF-8 }
lacks: [c-modules]
group: port
language: Java
link: https://github.com/luaj/luaj
