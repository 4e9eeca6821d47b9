package bench

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

// job is a command with its standard input.
type job struct {
	stdin []byte
	args  []string
}

// reportRatio runs two jobs in turns, and reports the median time of each and their ratio.
func reportRatio(b *testing.B, work, base job) {
	run := func(j job) time.Duration {
		command := exec.CommandContext(b.Context(), j.args[0], j.args[1:]...)
		command.Stdin = bytes.NewReader(j.stdin)
		started := time.Now()
		if said, err := command.CombinedOutput(); err != nil || bytes.Contains(said, []byte("warning")) {
			b.Fatalf("%v: %v: %s", j.args, err, said)
		}
		return time.Since(started)
	}
	run(work) // so that files are in the cache
	var works, bases []time.Duration
	for b.Loop() {
		for range 3 {
			works = append(works, run(work))
			bases = append(bases, run(base))
		}
	}
	milliseconds := func(times []time.Duration) float64 {
		slices.Sort(times)
		return times[len(times)/2].Seconds() * 1000
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(milliseconds(works), "ms")
	b.ReportMetric(milliseconds(bases), "ms-base")
	b.ReportMetric(milliseconds(works)/milliseconds(bases), "ratio")
}

// emptyProgram builds a Go program that does nothing.
func emptyProgram(b *testing.B) string {
	dir := b.TempDir()
	must.Do(os.WriteFile(filepath.Join(dir, "empty.go"), []byte("package main\n\nfunc main() {}\n"), 0o600))
	build := exec.CommandContext(b.Context(), "go", "build", "-ldflags", "-s -w", "empty.go")
	build.Dir = dir
	must.Do(build.Run())
	return filepath.Join(dir, "empty")
}

// BenchmarkWaits times what a user waits for, each against a plainer run.
func BenchmarkWaits(b *testing.B) {
	order := twentyLines(b)
	japanese := regexp.MustCompile(`"name":"[^"]+","product_id"`).ReplaceAll(order, []byte(`"name":"豚肉と玉子炒め弁当","product_id"`))
	logo := filepath.Join(b.TempDir(), "store.yaml")
	must.Do(os.WriteFile(logo, []byte("logo: "+filepath.Join(recordings.Root(b), "examples", "logo.png")), 0o600))
	html := filepath.Join(b.TempDir(), "invoice.html.tmpl")
	must.Do(program(b, "templates", "new", html, "--from", "html-invoice").Run())
	inChromium := []string{"--pdf", "-t", html, "--engine", "chromium"}
	orders := func(count int, order []byte, flags ...string) job {
		return job{bytes.Repeat(append(order, '\n'), count), program(b, append(flags, "-o", b.TempDir())...).Args}
	}
	examples := filepath.Join(recordings.Root(b), "examples", "einvoices")
	toBusiness := must.Get(os.ReadFile(filepath.Join(examples, "germany.json")))
	plain := []string{"--pdf", "-t", "invoice", "--store", filepath.Join(examples, "germany.yaml")}
	facturX := append([]string{"--einvoice", "factur-x"}, plain...)
	for _, c := range []struct {
		name       string
		work, base job
	}{
		{"pdf-against-an-empty-program", orders(1, order, "--pdf"), job{args: []string{emptyProgram(b)}}},
		{"japanese-against-latin", orders(1, japanese, "--pdf", "--locale", "ja"), orders(1, order, "--pdf")},
		{"300-png-against-text", orders(300, order, "--png"), orders(300, order, "--text")},
		{"300-escpos-with-a-logo-against-none", orders(300, order, "--escpos", "--store", logo), orders(300, order, "--escpos")},
		{"factur-x-against-the-plain-invoice", orders(1, toBusiness, facturX...), orders(1, toBusiness, plain...)},
		{"300-factur-x-against-plain-invoices", orders(300, toBusiness, facturX...), orders(300, toBusiness, plain...)},
		{"html-invoice-against-the-built-in", orders(1, order, "--pdf", "-t", html), orders(1, order, "--pdf", "-t", "invoice")},
		{"300-html-invoices-against-the-built-in", orders(300, order, "--pdf", "-t", html), orders(300, order, "--pdf", "-t", "invoice")},
		{"html-invoice-in-chromium-against-ours", orders(1, order, inChromium...), orders(1, order, "--pdf", "-t", html)},
		{"20-pdfs-in-chromium-against-one", orders(20, order, inChromium...), orders(1, order, inChromium...)},
	} {
		b.Run(c.name, func(b *testing.B) { reportRatio(b, c.work, c.base) })
	}
	b.Run("bootstrap-invoice-against-the-built-in", func(b *testing.B) {
		reportRatio(b, orders(1, order, "--pdf", "-t", recordings.OnBootstrap(b)), orders(1, order, "--pdf", "-t", "invoice"))
	})
}
