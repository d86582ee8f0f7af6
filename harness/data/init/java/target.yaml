adapter: java -cp ${DIR}/target/classes Adapter
protocol: plain
# Java encodes file names as the locale says, and the default one has only ASCII.
env: { LC_ALL: C.UTF-8 }

# Its name in results and baselines.
# name: mylua

# What it leaves out on purpose. Cases that need this are skipped.
# lacks: [c-modules]

# The dialect to hold it to, if not the one that it claims.
# dialect: "5.4"
