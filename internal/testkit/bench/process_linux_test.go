package bench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
)

func program(b *testing.B, args ...string) *exec.Cmd {
	b.Helper()
	if os.Getenv("RECEIPTGEN") == "" {
		b.Skip("RECEIPTGEN does not name a built binary; make bench sets it")
	}
	return exec.CommandContext(b.Context(), os.Getenv("RECEIPTGEN"), args...)
}

// peakMB runs the binary under GNU time, since a child's own account of its
// peak memory starts from that of the process that forked it.
func peakMB(b *testing.B, orders []byte, cores string, args ...string) float64 {
	b.Helper()
	command := exec.CommandContext(b.Context(), recordings.Tool(b, "time"), append([]string{"-f", "peak %M", "taskset", "-c", cores}, program(b, args...).Args...)...)
	var messages bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(orders), &messages
	if err := command.Run(); err != nil {
		b.Error(err, &messages)
		return 0
	}
	return kilobytesAfter("peak", messages.Bytes()) / 1000
}

func kilobytesAfter(label string, text []byte) float64 {
	return must.Get(strconv.ParseFloat(string(regexp.MustCompile(label + `\s+(\d+)`).FindSubmatch(text)[1]), 64))
}

func BenchmarkProcess(b *testing.B) {
	dir := b.TempDir()
	must.Do(os.WriteFile(filepath.Join(dir, "order.json"), twentyLines(b), 0o600))
	args := []string{filepath.Join(dir, "order.json"), "-o", filepath.Join(dir, "order.pdf")}
	for b.Loop() {
		must.Do(program(b, args...).Run())
	}
	b.ReportMetric(peakMB(b, nil, "0,1", args...), "peak-MB")
}

// BenchmarkTwoCores has a control, since virtual cores may share a real one:
// two processes that share nothing, with a core and half the orders each.
func BenchmarkTwoCores(b *testing.B) {
	orders := bytes.Repeat(append(twentyLines(b), '\n'), 2000)
	for _, format := range []string{"--text", "--pdf"} {
		b.Run(format[2:], func(b *testing.B) {
			share := func(cores ...string) time.Duration {
				var running sync.WaitGroup
				started := time.Now()
				for _, own := range cores {
					running.Go(func() { peakMB(b, orders[:len(orders)/len(cores)], own, format, "-o", b.TempDir()) })
				}
				running.Wait()
				return time.Since(started)
			}
			var one, two, control time.Duration
			for b.Loop() {
				for range 4 {
					one, two, control = one+share("0"), two+share("0,1"), control+share("0", "1")
				}
			}
			b.ReportMetric(two.Seconds()/one.Seconds(), "of-one-core")
			b.ReportMetric(control.Seconds()/one.Seconds(), "control")
		})
	}
}

func BenchmarkBatchMemory(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			var orders []byte
			for id := range count {
				orders = fmt.Appendf(orders, `{"id":%d,"total":"9.00","line_items":[{"name":"Tea","quantity":2,"total":"9.00"}]}`+"\n", id+1)
			}
			for b.Loop() {
				b.ReportMetric(peakMB(b, orders, "0,1", "--text", "-o", b.TempDir()), "peak-MB")
			}
		})
	}
}

func BenchmarkHTMLMemory(b *testing.B) {
	template := filepath.Join(b.TempDir(), "invoice.html.tmpl")
	must.Do(program(b, "templates", "new", template, "--from", "html-invoice").Run())
	orders := bytes.Repeat(append(twentyLines(b), '\n'), 300)
	for b.Loop() {
		b.ReportMetric(peakMB(b, orders, "0,1", "--pdf", "-t", template, "-o", b.TempDir()), "peak-MB")
	}
}

// BenchmarkServeMemory sends a fixed number of requests to a server on loopback.
func BenchmarkServeMemory(b *testing.B) {
	const clients, rounds, requests = 8, 5, 500
	server := program(b, "serve", "--listen", "127.0.0.1:0")
	log := must.Get(server.StderrPipe())
	must.Do(server.Start())
	var entry struct{ Address string }
	must.Do(json.NewDecoder(log).Decode(&entry))
	go func() { _, _ = io.Copy(io.Discard, log) }()
	bundle, client := twentyLines(b), &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: clients}, Timeout: time.Minute}
	for b.Loop() {
		for round := 1; round <= rounds; round++ {
			var sending sync.WaitGroup
			for range clients {
				sending.Go(func() {
					for range requests {
						response, err := client.Post(entry.Address+"/render?format=pdf", "application/json", bytes.NewReader(bundle))
						must.Do(err)
						must.Get(io.Copy(io.Discard, response.Body))
						if must.Do(response.Body.Close()); response.StatusCode != http.StatusOK {
							b.Error(response.Status)
						}
					}
				})
			}
			sending.Wait()
			status := must.Get(os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Process.Pid)))
			b.ReportMetric(kilobytesAfter("VmRSS:", status)/1000, fmt.Sprintf("MB-after-%05d", round*clients*requests))
		}
	}
}
