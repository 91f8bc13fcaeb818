# For ClusterFuzzLite, whose build context is the project's root. For OSS-Fuzz, replace the
# COPY by a `git clone` of the project to the same place.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
COPY . $SRC/rexam
WORKDIR $SRC/rexam
RUN ./run setup && apt-get install -y dpkg-dev python3-six unicode-data && cp fuzz/oss-fuzz/build.sh $SRC/
