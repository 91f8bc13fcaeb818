#!/bin/sh
# Starts Adapter.java, which is built into a jar beside this file, on the Java that is on PATH.
exec java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xmx512m -Xss16m -jar "$0.jar"
