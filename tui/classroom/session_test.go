package classroom

import (
	"strings"
	"testing"
)

func TestANameKeepsItsSpelling(t *testing.T) {
	for given, want := range map[string]string{
		"Jose\u0301": "José", "สมศักดิ์": "สมศักดิ์", "علی\u200cرضا": "علی\u200cرضا", "a\u200cda\u202e": "ada",
		"a" + strings.Repeat("कि", 20): "a" + strings.Repeat("कि", 15),
	} {
		if got := plainName(given); got != want {
			t.Errorf("%+q became %+q, want %+q", given, got, want)
		}
	}
}
