package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

func TestTheManualsEInvoices(t *testing.T) {
	root, dir := recordings.Root(t), t.TempDir()
	must.Do(os.CopyFS(dir, os.DirFS(filepath.Join(root, "examples/einvoices"))))
	page := string(must.Get(os.ReadFile(filepath.Join(root, "docs/e-invoices.md"))))
	for _, shown := range regexp.MustCompile("(?s)\n`(\\S+)`:\n\n```yaml\n(.*?)```").FindAllStringSubmatch(page, -1) {
		if file := must.Get(os.ReadFile(filepath.Join(dir, shown[1]))); string(file) != shown[2] {
			t.Errorf("%s is not what the manual shows", shown[1])
		}
	}
	for _, line := range regexp.MustCompile(`(?m)^receiptgen (.*)`).FindAllStringSubmatch(page, -1) {
		command := exec.CommandContext(t.Context(), "receiptgen", append(strings.Fields(line[1]), "--strict")...)
		command.Dir = dir
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v: %s", line[0], err, said)
		}
	}
	if written := must.Get(filepath.Glob(filepath.Join(dir, "*.[px][dm][fl]"))); len(written) != 4 {
		t.Errorf("it wrote %q", written)
	}
	recordings.CheckEInvoices(t, dir)
}
