// Package printertest is a network printer on loopback, for tests.
package printertest

import (
	"io"
	"net"
	"slices"
	"sync"
	"testing"
)

// Printer keeps each job that it reads to the end.
type Printer struct {
	// Address stays the same when the printer is turned off and on.
	Address string

	t        testing.TB
	mu       sync.Mutex
	listener net.Listener
	jobs     []string
}

// New returns a printer that is off.
func New(t testing.TB) *Printer {
	p := &Printer{Address: "127.0.0.1:0", t: t}
	p.On()
	p.Off()
	t.Cleanup(p.Off)
	return p
}

// On makes it print.
func (p *Printer) On() {
	p.Misbehave(func(conn net.Conn) {
		if job, err := io.ReadAll(conn); err == nil {
			p.mu.Lock()
			defer p.mu.Unlock()
			p.jobs = append(p.jobs, string(job))
		}
	})
}

// Misbehave turns it on with another way to treat a connection, which is closed afterwards.
func (p *Printer) Misbehave(handle func(net.Conn)) {
	p.Off()
	listener, err := net.Listen("tcp", p.Address)
	if err != nil {
		p.t.Error(err)
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.listener = listener; p.Address != listener.Addr().String() {
		p.Address = listener.Addr().String()
	}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			handle(conn)
			_ = conn.Close()
		}
	}()
}

// Off makes it refuse connections.
func (p *Printer) Off() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.listener != nil {
		_ = p.listener.Close()
	}
}

// Jobs returns what it has printed.
func (p *Printer) Jobs() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.jobs)
}
