package render

import (
	"fmt"
	"slices"

	"github.com/receiptgen/receiptgen/receipt"
)

// Drawer says when a receipt opens the cash drawer. The zero Drawer leaves that to the template.
type Drawer string

// The choices. With any of them, the template's own <drawer> only names the connector.
const (
	DrawerCash   Drawer = "cash" // where cash was taken or handed out
	DrawerAlways Drawer = "always"
	DrawerNever  Drawer = "never"
)

func (d Drawer) check() error {
	if !slices.Contains([]Drawer{"", DrawerCash, DrawerAlways, DrawerNever}, d) {
		return fmt.Errorf("drawer: %q is not cash, always or never", d)
	}
	return nil
}

// OpensDrawer reports whether the options' Drawer opens for a receipt. It never does for a reprint.
func (o *Options) OpensDrawer(data *receipt.Data) bool {
	if o.Copy || data.Fiscal.IsReprint {
		return false
	}
	hasCash := slices.ContainsFunc(data.Statement.Payments, func(payment receipt.StatementPayment) bool {
		return payment.IsCash || payment.IsCashback || payment.Tendered.IsPositive() // older receipt data has only the last
	})
	return o.Drawer == DrawerAlways || (o.Drawer == DrawerCash && hasCash && !data.Statement.IsCancelled)
}
