adapter: python3 ${DIR}/adapter.py
protocol: plain
env: { PYTHONPATH: "${DIR}/packages" }

# Its name in results and baselines.
# name: mylua

# What it leaves out on purpose. Cases that need this are skipped.
# lacks: [c-modules]

# The dialect to hold it to, if not the one that it claims.
# dialect: "5.4"
