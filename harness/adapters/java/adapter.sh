#!/bin/sh
# Starts Adapter.java, which is built into a jar beside this file, on the Java that is on PATH.
# rexam keeps only the end of what a crash prints, so a long trace would lose the exception's name.
exec java -XX:MaxJavaStackTraceDepth=6 -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xmx512m -Xss16m -jar "$0.jar"
