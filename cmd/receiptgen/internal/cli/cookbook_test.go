package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/listing"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestTheCookbook(t *testing.T) {
	const root = "../../../../"
	page := string(must.Get(os.ReadFile(root + "docs/cookbook.md")))
	for _, shown := range regexp.MustCompile("(?s)\n`(\\S+)`:\n\n```\\w+\n(.*?)```").FindAllStringSubmatch(page, -1) {
		if file := must.Get(os.ReadFile(root + "examples/cookbook/" + shown[1])); string(file) != shown[2] {
			t.Errorf("%s is not what the cookbook shows", shown[1])
		}
	}

	dir := t.TempDir()
	must.Do(os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(root+"examples")))
	for _, line := range regexp.MustCompile(`(?m)^receiptgen (.*)`).FindAllStringSubmatch(page, -1) {
		command := exec.CommandContext(t.Context(), "receiptgen", strings.Fields(line[1])...)
		command.Dir = dir
		if said, err := command.CombinedOutput(); err != nil || strings.Contains(string(said), "warning") {
			t.Fatalf("%s: %v: %s", line[0], err, said)
		}
	}
	for name, want := range map[string]string{
		"brand": "Invoice", "letterhead": "612.00 792.00", "bank": "(?s)Jul 2026.*DE89", "languages": "Gracias",
		"returns": "until 27 July", "review": "How did we do", "draft": "DRAFT", "terms": "(?s)page 2.*Terms of sale",
		"window": "8 Mill Lane", "picking": "(?s)Apron.*Maple.*Tea.*6 in all", "label": "(?s)288.00 432.00.*Troy", "html": `\$59.00`,
		"columns": "(?s)SKU.*TOWEL.*Tea towel", "copies": "(?s)Customer's copy.*Shop's copy",
	} {
		got := must.Get(listing.PDF(must.Get(os.ReadFile(filepath.Join(dir, name+".pdf")))))
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s.pdf lacks %s:\n%s", name, want, got)
		}
	}
}
