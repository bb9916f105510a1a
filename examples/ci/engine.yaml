# The engine under test. Put your own connection here, such as exec:./build/engine --conformance.
engine: reference
name: our-engine
version: "1.0"
