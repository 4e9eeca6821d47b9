package cli

import (
	"bufio"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
)

type serverProcess struct {
	*exec.Cmd
	address string
}

func startServer(t *testing.T, spool, printer string) *serverProcess {
	t.Helper()
	command := exec.CommandContext(t.Context(), "receiptgen", "serve", "--listen", "127.0.0.1:0", "--spool", spool, "--printer", "tcp://"+printer)
	command.Env = append(os.Environ(), secretSetting+"=secret")
	log := bufio.NewReader(must.Get(command.StderrPipe()))
	must.Do(command.Start())
	var entry struct{ Address string }
	for entry.Address == "" {
		if line := must.Get(log.ReadBytes('\n')); json.Unmarshal(line, &entry) != nil {
			t.Fatalf("the log has a line that is not JSON: %s", line)
		}
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	return &serverProcess{command, entry.Address}
}

func (s *serverProcess) ask(t *testing.T, method, route, body string) (answer string, ok bool) {
	mac := hmac.New(sha256.New, []byte("secret"))
	mac.Write([]byte(body))
	request := must.Get(http.NewRequestWithContext(t.Context(), method, s.address+route, strings.NewReader(body)))
	request.Header.Set("X-WC-Webhook-Signature", base64.StdEncoding.EncodeToString(mac.Sum(nil)))
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", false
	}
	defer response.Body.Close()
	data, _ := io.ReadAll(response.Body) // the status is the acknowledgement
	return string(data), response.StatusCode == http.StatusOK
}

func TestNoAcknowledgedOrderIsLost(t *testing.T) {
	const deliveries, senders, kills = 500, 4, 4
	spool, printer := t.TempDir(), printertest.New(t)
	var server atomic.Pointer[serverProcess]
	server.Store(startServer(t, spool, printer.Address))

	var acknowledged sync.Map
	var sending sync.WaitGroup
	ids := make(chan int)
	for range senders {
		sending.Go(func() {
			for id := range ids {
				for _, status := range []string{"processing", "completed"} { // one sale fires several updates
					if _, ok := server.Load().ask(t, http.MethodPost, "/webhook", fmt.Sprintf(`{"id":%d,"status":%q,"total":0}`, id, status)); ok {
						acknowledged.Store(id, true)
					}
				}
			}
		})
	}
	for id := 1; id <= deliveries; id++ {
		ids <- id
		switch id % (deliveries / kills) {
		case 10:
			printer.On()
		case 70:
			must.Do(server.Load().Process.Kill())
			_ = server.Load().Wait() // it reports the kill
			server.Store(startServer(t, spool, printer.Address))
		case 100:
			printer.Off()
		}
	}
	close(ids)
	sending.Wait()

	printer.On()
	for deadline, health := time.Now().Add(2*time.Minute), ""; !strings.Contains(health, `"queue_depth":0,`); time.Sleep(20 * time.Millisecond) {
		if health, _ = server.Load().ask(t, http.MethodGet, "/healthz", ""); time.Now().After(deadline) {
			t.Fatalf("the queue never drained: %s", health)
		}
	}
	must.Do(server.Load().Process.Signal(syscall.SIGTERM))
	if err := server.Load().Wait(); err != nil {
		t.Errorf("SIGTERM ends the server with %v", err)
	}

	printed, number := map[string]bool{}, regexp.MustCompile(`(?s)Order (\d+).*\x1dVB\x00$`)
	whole := 0
	for _, job := range printer.Jobs() {
		if match := number.FindStringSubmatch(job); match != nil {
			printed[match[1]] = true
			whole++
		}
	}
	count := 0
	for id := range acknowledged.Range {
		if count++; !printed[fmt.Sprint(id)] {
			t.Errorf("order %d was acknowledged and never printed", id)
		}
	}
	if count < deliveries-kills*senders*2 || whole-len(printed) > kills {
		t.Errorf("%d orders were acknowledged, and %d printed twice in %d crashes", count, whole-len(printed), kills)
	}
}
