package printer_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

// Print an order, and act on what is known of the result.
func Example() {
	address := cheapPrinter() // in a shop, such as "tcp://printer.local"
	ctx := context.Background()

	var job bytes.Buffer
	renderer := receiptgen.Renderer{Options: render.Options{Profile: "epson-tm-t88v"}}
	if _, err := renderer.Render(ctx, &job, []byte(`{"number": "7", "total": 0}`)); err != nil {
		log.Fatal(err)
	}
	till, err := printer.New(address)
	if err != nil {
		log.Fatal(err)
	}
	switch outcome, err := till.Send(ctx, printer.Job{Data: job.Bytes()}); {
	case outcome == printer.NotSent:
		fmt.Println("safe to try again:", err)
	case errors.Is(err, printer.ErrSilent):
		fmt.Println("sent to a printer that never answers")
	case outcome == printer.Unconfirmed:
		fmt.Println("ask someone to look:", err)
	default:
		fmt.Println(outcome)
	}
	// Output: sent to a printer that never answers
}

// cheapPrinter takes one job, and says nothing.
func cheapPrinter() (address string) {
	listener := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	go func() {
		defer listener.Close()
		if connection, err := listener.Accept(); err == nil {
			_, _ = io.Copy(io.Discard, connection)
			_ = connection.Close()
		}
	}()
	return "tcp://" + listener.Addr().String()
}
