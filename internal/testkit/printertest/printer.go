// Package printertest has printers on loopback that fail as real ones do.
package printertest

import (
	"bytes"
	"cmp"
	"errors"
	"net"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// Mode is how a printer behaves.
type Mode string

// The modes.
const (
	Ready      Mode = "ready"
	Off        Mode = "off"            // it drops every connection at once
	Silent     Mode = "silent"         // it prints, and never answers
	OutOfPaper Mode = "out of paper"   // it says so when asked
	CoverOpen  Mode = "cover open"     // likewise
	RunsOut    Mode = "runs out"       // it keeps a job, is out of paper from then on, and prints it once it is Ready
	Hangs      Mode = "hangs"          // it says that it is ready, takes the job, and does nothing
	HangsInJob Mode = "hangs in a job" // it is Ready until a job comes, and then Hangs
	Resets     Mode = "resets"         // it prints, and resets the connection before it confirms
	BreaksOff  Mode = "breaks off"     // it resets the connection a few bytes into a job
	NoReceipts Mode = "no receipts"    // it prints and says how it is, and never confirms
	Frozen     Mode = "frozen"         // it takes connections and data, and neither answers nor prints
	Busy       Mode = "busy"           // another program has it; only ePOS-Print says so
)

// Printer takes ESC/POS or StarPRNT on a port, a connection at a time.
type Printer struct {
	Address string

	mu      sync.Mutex
	mode    Mode
	jobs    []string
	started int
}

// New returns a printer that runs until the test ends.
func New(t testing.TB, mode Mode) *Printer {
	listener := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = listener.Close() })
	p := &Printer{Address: listener.Addr().String(), mode: mode}
	go func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			c := &conversation{Printer: p, connection: connection.(*net.TCPConn)}
			c.run()
			_ = connection.Close()
		}
	}()
	return p
}

// Set changes the mode.
func (p *Printer) Set(mode Mode) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.mode = mode
}

// Mode returns the mode, which a printer that RunsOut changes by itself.
func (p *Printer) Mode() Mode {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.mode
}

// Jobs returns the receipts that are on paper, each up to its cut.
func (p *Printer) Jobs() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.jobs)
}

// Started returns how many jobs have begun to arrive.
func (p *Printer) Started() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.started
}

// The commands that the printer acts on. It looks for them anywhere, so a job should hold no pictures.
const (
	reset        = "\x1b@"
	question     = "\x10\x04\x02"
	confirmation = "\x1dr\x01"
	cut          = "\x1dVB\x00"
	starQuestion = "\x1b\x06\x01"
	starMark     = "\x1b\x1ea\x01\x17"
	starCut      = "\x1bd\x03"
)

type conversation struct {
	*Printer
	connection *net.TCPConn
	received   []byte
	waiting    []func() // what is done in its turn, once there is paper
	counter    byte     // of the marks that a Star has passed
	isOver     bool
}

func (c *conversation) run() {
	buffer := make([]byte, 4096)
	for !c.isOver && c.Mode() != Off {
		_ = c.connection.SetReadDeadline(time.Now().Add(10 * time.Millisecond))
		n, err := c.connection.Read(buffer)
		for _, b := range buffer[:n] {
			c.take(b)
		}
		c.catchUp()
		if err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
			return
		}
	}
	_ = c.connection.SetLinger(0) // so that closing resets it
}

func (c *conversation) take(b byte) {
	c.received = append(c.received, b)
	consume := func(command string) (found bool) {
		c.received, found = bytes.CutSuffix(c.received, []byte(command))
		return found
	}
	switch {
	case c.isOver:
	case consume(question):
		c.answer(0x12 | c.bits(0x20, 0x04))
	case consume(starQuestion):
		c.answerAsStar()
	case consume(confirmation):
		c.inTurn(func() { c.confirm(func() { c.answer(0) }) })
	case consume(starMark):
		c.inTurn(func() { c.confirm(c.countMark) })
	case bytes.HasSuffix(c.received, []byte(cut)) || bytes.HasSuffix(c.received, []byte(starCut)):
		c.finishJob()
	case len(c.received) > 3 && string(c.received[len(c.received)-4:len(c.received)-2]) == reset && c.received[len(c.received)-2] != 0x1d:
		c.startJob()
	}
}

func (c *conversation) startJob() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.started++
	c.isOver = c.mode == BreaksOff
	c.mode = cmp.Or(map[Mode]Mode{RunsOut: OutOfPaper, HangsInJob: Hangs}[c.mode], c.mode)
}

func (c *conversation) finishJob() {
	job := string(c.received[max(0, bytes.LastIndex(c.received, []byte(reset))):])
	c.received = nil
	c.inTurn(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.jobs = append(c.jobs, job)
		c.isOver = c.mode == Resets
	})
}

func (c *conversation) inTurn(step func()) {
	c.waiting = append(c.waiting, step)
	c.catchUp()
}

func (c *conversation) catchUp() {
	for len(c.waiting) > 0 && !c.isOver && !slices.Contains([]Mode{OutOfPaper, CoverOpen, Hangs, Frozen, Off}, c.Mode()) {
		c.waiting[0]()
		c.waiting = c.waiting[1:]
	}
}

func (c *conversation) confirm(say func()) {
	if c.Mode() != NoReceipts {
		say()
	}
}

func (c *conversation) countMark() {
	c.counter += 2
	c.answerAsStar()
}

// bits returns the one for the printer's fault, or 0.
func (c *conversation) bits(outOfPaper, coverOpen byte) byte {
	return map[Mode]byte{OutOfPaper: outOfPaper, CoverOpen: coverOpen}[c.Mode()]
}

func (c *conversation) answerAsStar() {
	c.answer(0x23, 0x06, c.bits(0, 0x20), 0, 0, c.bits(0x08, 0), 0, c.counter, 0)
}

func (c *conversation) answer(reply ...byte) {
	if mode := c.Mode(); mode != Silent && mode != Frozen {
		_, _ = c.connection.Write(reply) // the next read reports a dead line
	}
}
