package main

import (
	"bytes"
	"os"
	"testing"
)

func Example() {
	main()
	// Output: 5 [2 3] [1 3]
}

func TestTheReadmeQuotesThisProgram(t *testing.T) {
	source, err := os.ReadFile("main.go")
	if err != nil {
		t.Fatal(err)
	}
	readme, err := os.ReadFile("../README.md")
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Contains(readme, source) {
		t.Error("README.md differs from example/main.go")
	}
}
