name: LÖVE
command: sh ${DIR}/hosts/love/run.sh ${DIR}/../.ports/love/usr/bin/love-11.4 {}
version: "11.4"
env:
  LD_LIBRARY_PATH: ${DIR}/../.ports/love/usr/lib/x86_64-linux-gnu:${DIR}/../.ports/love/lib/x86_64-linux-gnu:${DIR}/../.ports/love/usr/lib/x86_64-linux-gnu/pulseaudio
group: host
language: C++
link: https://love2d.org
