// Package bench holds the benchmarks behind docs/performance.md. Run them with `make bench`.
package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// twentyLines returns that recording's bundle, compacted.
func twentyLines(b *testing.B) []byte {
	b.Helper()
	return must.Get(jsontree.Read(recordings.File(b, "named/receipts/twenty-lines/input.json"))).Append(nil)
}

// withLines returns the bundle with its lines repeated.
func withLines(bundle []byte, count int) []byte {
	tree := must.Get(jsontree.Read(bundle))
	lines := tree.Get("order").Get("line_items")
	lines.Kids = slices.Repeat(lines.Kids, count/len(lines.Kids))
	return tree.Append(nil)
}

// decodeUnit is the yardstick: encoding/json reading the bundle into any.
func decodeUnit(bundle []byte) {
	var value any
	must.Do(json.Unmarshal(bundle, &value))
}

func wholeWay(w io.Writer, bundle []byte, template string, format render.Format) {
	renderer := receiptgen.Renderer{Template: must.Get(templates.Load(template)), Options: render.Options{Format: format}}
	must.Get(renderer.Render(context.Background(), w, bundle))
}

func BenchmarkUnit(b *testing.B) {
	bundle := twentyLines(b)
	for b.Loop() {
		decodeUnit(bundle)
	}
}

var outputs = []struct {
	name, template string
	format         render.Format
}{
	{"text", "receipt", render.Text}, {"html", "receipt", render.HTML}, {"escpos", "receipt", render.ESCPOS},
	{"roll-pdf", "receipt", render.PDF}, {"a4-pdf", "invoice", render.PDF}, {"png", "receipt", render.PNG},
}

// BenchmarkWholeWay goes from a bundle's bytes to the output. It measures the
// unit in turns with the work, so that a noisy machine slows both alike.
func BenchmarkWholeWay(b *testing.B) {
	const turn = 50
	bundle := twentyLines(b)
	for _, output := range outputs {
		b.Run(output.name, func(b *testing.B) {
			var out bytes.Buffer
			wholeWay(&out, bundle, output.template, output.format)
			var units int
			var unitTime time.Duration
			for i := 1; b.Loop(); i++ {
				wholeWay(io.Discard, bundle, output.template, output.format)
				if i%turn == 1 {
					b.StopTimer()
					started := time.Now()
					for range turn {
						decodeUnit(bundle)
					}
					units, unitTime = units+turn, unitTime+time.Since(started)
					b.StartTimer()
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/(unitTime.Seconds()/float64(units)), "units")
			b.ReportMetric(float64(out.Len())/1000, "KB-out")
		})
	}
}

// BenchmarkLines shows that time and memory grow with the lines, and no faster.
func BenchmarkLines(b *testing.B) {
	for _, output := range outputs[:5] {
		for _, count := range []int{1000, 10_000} {
			bundle := withLines(twentyLines(b), count)
			b.Run(fmt.Sprintf("%s/%d", output.name, count), func(b *testing.B) {
				for b.Loop() {
					wholeWay(io.Discard, bundle, output.template, output.format)
				}
			})
		}
	}
}
