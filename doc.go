// Package receiptgen turns a WooCommerce or WCPOS order into a receipt: as text,
// HTML, PDF, PNG or a printer's bytes. A Renderer is the whole way in one call:
//
//	renderer := receiptgen.Renderer{Options: render.Options{Format: render.PDF}}
//	warnings, err := renderer.Render(ctx, w, orderJSON)
//
// The steps are packages of their own:
//
//	builder/order    reads orders, streams of them, and store files
//	builder/coupon   applies and removes coupons
//	builder          makes receipt data, and checks an order's figures
//	receipt          is that data
//	templates        has the built-in templates
//	render           runs a template, and draws its result
//	render/printer   sends a receipt to a printer
//	render/chromium  prints an HTML template as a PDF
//	golden           checks that templates still render as they did
package receiptgen
