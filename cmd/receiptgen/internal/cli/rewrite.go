package cli

import (
	"bytes"
	"io"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// rewrite prints an input with each order changed in its place, or nothing if any fails.
func (a *app) rewrite(args []string, change func(*order.Bundle) error) error {
	if len(args) == 0 && isTerminal(a.stdin) {
		return usagef("name an order file, or - to read standard input")
	}
	source, name, err := input.Reader{Stdin: a.stdin}.Open(append(args, "-")[0])
	if err != nil {
		return err
	}
	defer source.Close()
	var read, out bytes.Buffer // read holds what has not been copied to out
	copied := 0
	for document := range orderfile.Read(name, io.TeeReader(plaintext.NewReader(source), &read), true) {
		changed, err := a.rewriteOrder(&document, change)
		if err != nil {
			return document.Explain(err)
		}
		out.Write(read.Next(document.Offset - copied))
		out.Write(changed)
		read.Next(len(document.Data))
		copied = document.Offset + len(document.Data)
	}
	out.Write(bytes.TrimRight(read.Bytes(), " \r\n"))
	_, err = a.stdout.Write(append(out.Bytes(), '\n'))
	return err
}

func (a *app) rewriteOrder(document *orderfile.Document, change func(*order.Bundle) error) ([]byte, error) {
	if document.Err != nil {
		return nil, document.Err
	}
	bundle, err := order.Parse(document.Data)
	if err != nil {
		return nil, err
	}
	for _, warning := range bundle.Warnings {
		a.warn(document.Place(), warning)
	}
	if err := change(bundle); err != nil {
		return nil, err
	}
	changed, err := bundle.MarshalJSON()
	if last := bytes.LastIndexByte(document.Data, '\n'); last >= 0 && err == nil { // it was indented, as deep as its last brace
		margin := document.Data[last : len(document.Data)-len(bytes.TrimLeft(document.Data[last+1:], " \t"))]
		changed = bytes.ReplaceAll(jsontree.Indent(changed), []byte("\n"), margin)
	}
	return changed, err
}
