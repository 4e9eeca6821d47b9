package cli

import (
	"encoding/json"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestRealOrders(t *testing.T) {
	t.Chdir("testdata/real-orders")
	var cases map[string]struct {
		First        string // a command that the order goes through before it is rendered
		Flags        string
		Exit         int
		Shows, Never []string
	}
	must.Do(json.Unmarshal(must.Get(os.ReadFile("cases.json")), &cases))
	for name, c := range cases {
		input := string(must.Get(os.ReadFile(name + ".json")))
		if c.First != "" {
			input, _ = inProcess(input, c.First)
		}
		text, code := inProcess(input, c.Flags)
		if code != c.Exit {
			t.Errorf("%s: exit code %d, want %d", name, code, c.Exit)
		}
		for i, pattern := range slices.Concat(c.Shows, c.Never) {
			if isWanted := i < len(c.Shows); regexp.MustCompile("(?im)"+pattern).MatchString(text) != isWanted {
				t.Errorf("%s: %q should be found: %v\n%s", name, pattern, isWanted, text)
			}
		}
	}
}

// inProcess returns what the command writes to standard output, and its exit code.
func inProcess(stdin, args string) (output string, code int) {
	var out strings.Builder
	code = (&app{stdin: strings.NewReader(stdin), stdout: &out, stderr: io.Discard}).run(append(strings.Fields(args), "-"))
	return out.String(), code
}
