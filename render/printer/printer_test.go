package printer

import (
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
)

func at(t *testing.T, target string) *Printer {
	t.Helper()
	p, err := New(target)
	if err != nil {
		t.Fatal(err)
	}
	p.Pause = time.Millisecond
	return p
}

func TestAFailedConnectionIsRetried(t *testing.T) {
	fake := printertest.New(t)
	p := at(t, "tcp://"+fake.Address)
	if _, err := p.Send(t.Context(), []byte("job")); err == nil || errors.Is(err, ErrPartlySent) {
		t.Fatalf("a printer that is off gives %v", err)
	}
	p.Attempts = 15
	time.AfterFunc(20*time.Millisecond, fake.On)
	if confirmed, err := p.Send(t.Context(), []byte("job")); err != nil || !confirmed || !slices.Equal(fake.Jobs(), []string{"job"}) {
		t.Errorf("got %v, %v and the jobs %q", confirmed, err, fake.Jobs())
	}
}

func TestAJobThatBrokeOffIsNotRepeated(t *testing.T) {
	for name, c := range map[string]struct {
		size   int
		handle func(net.Conn)
	}{
		"drops a small job": {100, func(conn net.Conn) { _, _ = conn.Read(make([]byte, 10)) }},
		"drops a large job": {32 << 20, func(conn net.Conn) { _, _ = io.CopyN(io.Discard, conn, 1000) }},
		"stalls":            {32 << 20, func(net.Conn) { <-t.Context().Done() }},
	} {
		var connections atomic.Int32
		fake := printertest.New(t)
		fake.Misbehave(func(conn net.Conn) { connections.Add(1); c.handle(conn) })
		p := at(t, "tcp://"+fake.Address)
		if name == "stalls" {
			p.Timeout = 200 * time.Millisecond
		}
		if _, err := p.Send(t.Context(), make([]byte, c.size)); !errors.Is(err, ErrPartlySent) || connections.Load() > 1 {
			t.Errorf("a printer that %s gives %v after %d connections", name, err, connections.Load())
		}
	}
}

func TestAPrinterThatNeverHangsUpIsUnconfirmed(t *testing.T) {
	fake := printertest.New(t)
	fake.Misbehave(func(net.Conn) { <-t.Context().Done() })
	p := at(t, "tcp://"+fake.Address)
	p.Timeout = 400 * time.Millisecond
	if confirmed, err := p.Send(t.Context(), []byte("job")); confirmed || err != nil {
		t.Errorf("got %v, %v", confirmed, err)
	}
}

func TestADeviceIsNeverCreated(t *testing.T) {
	device := filepath.Join(t.TempDir(), "lp0")
	if _, err := at(t, device).Send(t.Context(), []byte("a")); !errors.Is(err, os.ErrNotExist) {
		t.Fatalf("a missing device gives %v", err)
	}
	if err := os.WriteFile(device, []byte("a"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := at(t, device).Send(t.Context(), []byte("b"))
	if got, _ := os.ReadFile(device); err != nil || string(got) != "ab" {
		t.Errorf("the device holds %q, %v", got, err)
	}
}

func TestAddresses(t *testing.T) {
	for target, want := range map[string]string{"tcp://localhost": "localhost:9100", "tcp://[::1]:9101/": "[::1]:9101", "http://localhost": "", "tcp://": ""} {
		if p, err := New(target); err != nil && want != "" || err == nil && p.address != want {
			t.Errorf("%s gives %+v, %v", target, p, err)
		}
	}
}
