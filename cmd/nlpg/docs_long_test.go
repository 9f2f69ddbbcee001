//go:build long

package main

import "testing"

func TestDocsThatCompile(t *testing.T) { runDocs(t, true) }
