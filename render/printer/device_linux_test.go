package printer_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render/printer"
)

// A pseudo-terminal stands in for a serial port: it too turns line feeds into CR LF.
func TestASerialPortGetsEveryByteAsItIs(t *testing.T) {
	far, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals here:", err)
	}
	defer far.Close()
	must.Do(unix.IoctlSetPointerInt(int(far.Fd()), unix.TIOCSPTLCK, 0))
	port := fmt.Sprint("/dev/pts/", must.Get(unix.IoctlGetInt(int(far.Fd()), unix.TIOCGPTN)))
	held := must.Get(os.OpenFile(port, os.O_RDWR|unix.O_NOCTTY, 0)) // so that it keeps its settings
	defer held.Close()

	job := bytes.Repeat([]byte("\n\r\t\x00\x03\xff"), 20_000) // more than its buffer holds
	received := make(chan []byte)
	go func() {
		data := make([]byte, len(job))
		must.Get(io.ReadFull(far, data))
		received <- data
	}()
	p := at(port)
	p.Trust = true
	p.Baud = 19200
	if outcome, err := p.Send(t.Context(), printer.Job{Data: job}); outcome != printer.Printed {
		t.Fatalf("got %v, %v", outcome, err)
	}
	if !bytes.Equal(<-received, job) {
		t.Error("the port changed the job")
	}
	if speed := must.Get(unix.IoctlGetTermios(int(held.Fd()), unix.TCGETS)).Cflag & unix.CBAUD; speed != unix.B19200 {
		t.Errorf("the speed's code is %d", speed)
	}
}

func TestABaudRateThatNoPortHasIsRefused(t *testing.T) {
	if _, err := os.Stat("/dev/ptmx"); err != nil {
		t.Skip("no pseudo-terminals here:", err)
	}
	p := at("/dev/ptmx")
	p.Baud = 12345
	if _, err := p.Send(t.Context(), printer.Job{}); !strings.Contains(fmt.Sprint(err), "not a baud rate") {
		t.Errorf("got %v", err)
	}
}
