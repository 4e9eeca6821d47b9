package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/batch"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// verdict is a line of check --json.
type verdict struct {
	File     string        `json:"file"`
	Index    int           `json:"index"`
	Number   string        `json:"number"`
	OK       bool          `json:"ok"`
	Error    string        `json:"error,omitempty"`
	Findings []jsonFinding `json:"findings"`

	document orderfile.Document
}

type jsonFinding struct {
	Path     string      `json:"path"`
	Stated   json.Number `json:"stated"`
	Computed json.Number `json:"computed"`
	Rounding bool        `json:"rounding"`
	Message  string      `json:"message"`
}

func (a *app) checkCommand() *cobra.Command {
	var store storeFlags
	var asJSON bool
	command := &cobra.Command{
		Use:   "check [INPUT...]",
		Short: "Say whether an order's figures agree",
		Long: `Say whether an order's figures agree: lines with totals, tax with rates,
coupons with discount_total, and POS prices with subtotals.

Exits 1 where more than rounding is wrong.`,
		Example: "  receiptgen check order.json\n  receiptgen check orders/ --json",
		RunE: func(_ *cobra.Command, inputs []string) error {
			overrides, err := store.load()
			if err != nil {
				return err
			}
			documents := input.Reader{Stdin: a.stdin, Except: store.file}.Read(inputs)
			tally, disagree := newProgress(a), 0
			for v := range batch.Map(context.Background(), runtime.GOMAXPROCS(0), documents, func(d orderfile.Document) *verdict { return judge(d, overrides) }) {
				if v.document.Err != nil {
					tally.fail(&v.document, v.document.Err)
				} else if tally.done++; !v.OK {
					disagree++
				}
				if err := v.write(a.stdout, asJSON); err != nil {
					return err
				}
			}
			if tally.done+tally.failed > 1 {
				a.say("%s checked: %d with figures that disagree, %d unreadable", plaintext.Plural(tally.done+tally.failed, "order"), disagree, tally.failed)
			}
			return a.outcome(disagree+tally.failed > 0, false)
		},
	}
	store.addFile(command)
	command.Flags().BoolVar(&asJSON, "json", false, "write a line of JSON for each order")
	return command
}

func judge(document orderfile.Document, store *order.Store) *verdict {
	v := &verdict{File: document.File, Index: document.Index, Findings: []jsonFinding{}, document: document}
	var bundle *order.Bundle
	if document.Err == nil {
		bundle, v.document.Err = order.Parse(document.Data)
	}
	if v.document.Err != nil {
		v.Error = document.Explain(v.document.Err).Error()
		return v
	}
	v.Number = bundle.Order.Number
	v.OK = true
	for _, finding := range builder.Check(bundle, builder.Options{Store: store}) {
		v.OK = v.OK && finding.Rounding
		v.Findings = append(v.Findings, jsonFinding{
			finding.Path, json.Number(finding.Stated.String()), json.Number(finding.Computed.String()), finding.Rounding, finding.String(),
		})
	}
	return v
}

func (v *verdict) write(w io.Writer, asJSON bool) error {
	if asJSON {
		return json.NewEncoder(w).Encode(v)
	}
	var report strings.Builder
	for _, finding := range v.Findings {
		if finding.Rounding {
			finding.Message += " (only rounding)"
		}
		fmt.Fprintf(&report, "%s: %s\n", v.document.Place(), finding.Message)
	}
	if v.OK {
		fmt.Fprintf(&report, "%s: ok, the figures agree\n", v.document.Place())
	}
	_, err := io.WriteString(w, plaintext.Printable(report.String()))
	return err
}
