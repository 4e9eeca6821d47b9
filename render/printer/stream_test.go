package printer_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

const (
	escposJob = "\x1b@\x1c.Tea\n\x1dVB\x00"
	starJob   = "\x1b@Tea\n\x1bd\x03"
)

func at(target string) *printer.Printer {
	p := must.Get(printer.New(target))
	p.Timeout = 2 * time.Second
	p.Pause = time.Millisecond
	return p
}

func TestEachWayThatAJobCanEnd(t *testing.T) {
	for format, data := range map[render.Format]string{render.ESCPOS: escposJob, render.Star: starJob} {
		for _, c := range []struct {
			mode    printertest.Mode
			outcome printer.Outcome
			cause   error
			onPaper int
		}{
			{printertest.Ready, printer.Printed, nil, 1},
			{printertest.OutOfPaper, printer.NotSent, printer.OutOfPaper, 0},
			{printertest.CoverOpen, printer.NotSent, printer.CoverOpen, 0},
			{printertest.Silent, printer.Unconfirmed, printer.ErrSilent, 1},
			{printertest.NoReceipts, printer.Unconfirmed, printer.ErrSilent, 1},
			{printertest.HangsInJob, printer.Unconfirmed, nil, 0},
			{printertest.Resets, printer.Unconfirmed, nil, 1},
			{printertest.BreaksOff, printer.Unconfirmed, nil, 0},
		} {
			t.Run(string(format)+"/"+string(c.mode), func(t *testing.T) {
				t.Parallel()
				mock := printertest.New(t, c.mode)
				outcome, err := at("tcp://"+mock.Address).Send(t.Context(), printer.Job{Format: format, Data: []byte(data)})
				if outcome != c.outcome || (err == nil) != (outcome == printer.Printed) || c.cause != nil && !errors.Is(err, c.cause) {
					t.Errorf("got %v, %v; want %v, %v", outcome, err, c.outcome, c.cause)
				}
				if jobs := mock.Jobs(); !slices.Equal(jobs, slices.Repeat([]string{data}, c.onPaper)) || mock.Started() > 1 {
					t.Errorf("%d jobs began, and %q is on paper", mock.Started(), jobs)
				}
			})
		}
	}
}

func TestAChangeOfRollIsWaitedFor(t *testing.T) {
	for format, data := range map[render.Format]string{render.ESCPOS: escposJob, render.Star: starJob} {
		t.Run(string(format), func(t *testing.T) {
			t.Parallel()
			mock := printertest.New(t, printertest.RunsOut)
			p := at("tcp://" + mock.Address)
			p.Timeout = time.Minute
			var told []error
			p.Waiting = func(cause error) {
				told = append(told, cause)
				time.AfterFunc(1500*time.Millisecond, func() { mock.Set(printertest.Ready) })
			}
			outcome, err := p.Send(t.Context(), printer.Job{Format: format, Data: []byte(data)})
			if outcome != printer.Printed || !slices.Equal(told, []error{printer.OutOfPaper, nil}) || len(mock.Jobs()) != 1 {
				t.Errorf("got %v, %v, after word of %v, with %q on paper", outcome, err, told, mock.Jobs())
			}
		})
	}
}

// listen returns the address of a port whose connections are handled and then closed.
func listen(t *testing.T, handle func(*net.TCPConn)) string {
	listener := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			handle(connection.(*net.TCPConn))
			_ = connection.Close()
		}
	}()
	return listener.Addr().String()
}

func TestATrustedPrinterGetsTheJobAndNothingElse(t *testing.T) {
	received := make(chan []byte, 1)
	p := at("tcp://" + listen(t, func(connection *net.TCPConn) { received <- must.Get(io.ReadAll(connection)) }))
	p.Trust = true
	outcome, err := p.Send(t.Context(), printer.Job{Data: []byte(escposJob)})
	if got := <-received; outcome != printer.Printed || string(got) != escposJob {
		t.Errorf("got %v, %v, and the printer %q", outcome, err, got)
	}
}

func TestAPrinterThatReadsNothingHasNotPrinted(t *testing.T) {
	t.Parallel()
	p := at("tcp://" + listen(t, func(*net.TCPConn) { <-t.Context().Done() }))
	p.Timeout = 100 * time.Millisecond
	for size, want := range map[int]error{100: printer.ErrSilent, 64 << 20: printer.ErrBrokenOff} {
		if outcome, err := p.Send(t.Context(), printer.Job{Data: make([]byte, size)}); outcome != printer.Unconfirmed || !errors.Is(err, want) {
			t.Errorf("%d bytes: got %v, %v", size, outcome, err)
		}
	}
}

func TestNothingIsSentToAPrinterThatIsOffOrAfterAFailedStart(t *testing.T) {
	listener := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	must.Do(listener.Close())
	outcome, err := at("tcp://"+listener.Addr().String()).Send(t.Context(), printer.Job{Data: []byte(escposJob)})
	if outcome != printer.NotSent || !strings.Contains(fmt.Sprint(err), "not sent: cannot connect") {
		t.Errorf("got %v, %v", outcome, err)
	}
	mock := printertest.New(t, printertest.Ready)
	job := printer.Job{Data: []byte(escposJob), Starting: func() error { return fs.ErrPermission }}
	if outcome, err = at("tcp://"+mock.Address).Send(t.Context(), job); outcome != printer.NotSent || mock.Started() > 0 {
		t.Errorf("got %v, %v", outcome, err)
	}
}

func TestAFileIsNoPrinter(t *testing.T) {
	notes, missing := filepath.Join(t.TempDir(), "notes.txt"), filepath.Join(t.TempDir(), "lp0")
	must.Do(os.WriteFile(notes, []byte("mine"), 0o600))
	if _, err := printer.New(notes); err == nil {
		t.Error("a file of notes passes for a printer")
	}
	if outcome, _ := at(missing).Send(t.Context(), printer.Job{Data: []byte(escposJob)}); outcome != printer.NotSent {
		t.Errorf("an unplugged device gives %v", outcome)
	}
	if _, err := os.Stat(missing); err == nil {
		t.Error("an unplugged device became a file")
	}
}

func TestAddresses(t *testing.T) {
	for target, want := range map[string]render.Format{
		"tcp://printer.local": render.ESCPOS, "tcp://[::1]:9101/": render.ESCPOS, "epos://printer.local": render.EPOS,
		"epos+http://printer.local": render.EPOS, "system:Office": render.ESCPOS, "cloudprnt": render.PNG,
		"": "", "tcp://": "", "http://printer.local": "", "system:": "", "tcp://a/b": "", "tcp://me@a": "", "epos://printer.local?fingerprint=12": "",
	} {
		if p, err := printer.New(target); (err != nil) != (want == "") || err == nil && p.Formats()[0] != want {
			t.Errorf("%q gives %v", target, err)
		}
	}
}

func TestAPrinterThatStopsDoingWhatItDidGetsNoJob(t *testing.T) {
	for _, c := range []struct{ before, after printertest.Mode }{
		{printertest.Ready, printertest.Hangs}, {printertest.Ready, printertest.Frozen}, {printertest.NoReceipts, printertest.Frozen},
	} {
		t.Run(string(c.before+" then "+c.after), func(t *testing.T) {
			t.Parallel()
			mock := printertest.New(t, c.before)
			p, job := at("tcp://"+mock.Address), printer.Job{Data: []byte(escposJob)}
			first, _ := p.Send(t.Context(), job)
			mock.Set(c.after)
			if outcome, err := p.Send(t.Context(), job); outcome != printer.NotSent || !errors.Is(err, printer.Stalled) {
				t.Errorf("got %v, %v", outcome, err)
			}
			mock.Set(c.before)
			if again, err := p.Send(t.Context(), job); again != first || mock.Started() != 2 {
				t.Errorf("afterwards: %v, %v, and %d jobs began", again, err, mock.Started())
			}
		})
	}
}

func TestAStarThatIsAddressedAsESCPOSIsNamed(t *testing.T) {
	p := at("tcp://" + listen(t, func(connection *net.TCPConn) {
		must.Get(connection.Write([]byte("\x23\x86\x00\x00\x00\x00\x00\x00\x00\x00\x00")))
		_, _ = io.Copy(io.Discard, connection)
	}))
	outcome, err := p.Send(t.Context(), printer.Job{Data: []byte(escposJob)})
	if _, isFault := errors.AsType[printer.Fault](err); outcome != printer.NotSent || isFault || !strings.Contains(fmt.Sprint(err), "--profile") {
		t.Errorf("got %v, %v", outcome, err)
	}
}

func TestAPrinterThatHangsUpWhenAskedGetsItsJobUnasked(t *testing.T) {
	for answeredBefore, want := range map[bool]printer.Outcome{false: printer.Unconfirmed, true: printer.NotSent} {
		p := at("tcp://" + listen(t, func(connection *net.TCPConn) {
			start := make([]byte, 3)
			if _, _ = io.ReadFull(connection, start); start[0] != 0x10 {
				_, _ = io.Copy(io.Discard, connection)
			}
		}))
		p.Known.Answers = answeredBefore
		if outcome, err := p.Send(t.Context(), printer.Job{Data: []byte(escposJob)}); outcome != want {
			t.Errorf("having answered before (%v): %v, %v", answeredBefore, outcome, err)
		}
	}
}

func TestAfterABrokenJobThePrinterIsLedOutOfItsPicture(t *testing.T) {
	for format, want := range map[render.Format]bool{render.ESCPOS: true, render.Star: false} {
		received := make(chan []byte, 2)
		isFirst := true
		p := at("tcp://" + listen(t, func(connection *net.TCPConn) {
			if isFirst {
				isFirst = false
				must.Get(connection.Read(make([]byte, 1)))
				return
			}
			must.Get(connection.Write([]byte("\x10\x00\x00\x00")))
			received <- must.Get(io.ReadAll(connection))
		}))
		p.Trust = true
		if _, err := p.Send(t.Context(), printer.Job{Format: format, Data: make([]byte, 16<<20)}); !errors.Is(err, printer.ErrBrokenOff) {
			t.Fatalf("the first job gives %v", err)
		}
		must.Get(p.Send(t.Context(), printer.Job{Format: format, Data: []byte("job")}))
		if got := bytes.Count(<-received, []byte("\x00\x1b@\x1da\xff")); (got == 1) != want {
			t.Errorf("%s: it is reset %d times", format, got)
		}
	}
}

func TestAJobInAnotherFormatIsRefused(t *testing.T) {
	if outcome, err := at("tcp://127.0.0.1:1").Send(t.Context(), printer.Job{Format: render.PDF}); outcome != printer.NotSent || !errors.Is(err, printer.ErrRefused) {
		t.Errorf("got %v, %v", outcome, err)
	}
}

func TestAnEPOSPrinterThatIsBusyOrHungIsWaitedFor(t *testing.T) {
	t.Parallel()
	mock := printertest.NewEPOS(t, printertest.Busy)
	p := at("epos+http://" + mock.Address)
	p.Timeout = 300 * time.Millisecond
	for i, c := range []struct {
		mode printertest.Mode
		want printer.Outcome
	}{
		{printertest.Busy, printer.NotSent}, {printertest.Frozen, printer.Unconfirmed}, {printertest.Frozen, printer.NotSent}, {printertest.Ready, printer.Printed},
	} {
		mock.Set(c.mode)
		if outcome, err := p.Send(t.Context(), printer.Job{Data: []byte("<cut/>")}); outcome != c.want || errors.Is(err, printer.Stalled) != (i == 2) {
			t.Errorf("job %d: got %v, %v", i, outcome, err)
		}
	}
}
