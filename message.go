package receiptgen

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/excerpt"
	"github.com/receiptgen/receiptgen/internal/filename"
	"github.com/receiptgen/receiptgen/internal/mail"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

// message writes an order as an e-mail: the first template is what it says, and the others are attached.
type message struct {
	ctx         context.Context
	w           io.Writer
	body        Renderer
	attachments []Renderer
	isWritten   bool
}

func (r Renderer) newMessage(ctx context.Context, w io.Writer) (*message, error) {
	if r.Copies > 1 {
		return nil, errors.New("a message has no copies")
	}
	if err := r.Options.Validate(); err != nil {
		return nil, err
	}
	chosen := r.templates()
	m := &message{ctx: ctx, w: w, body: r.alone(chosen[0], render.HTML), attachments: r.attachments(chosen[1:])}
	isEInvoice := func(attachment Renderer) bool { return attachment.Options.EInvoice != "" }
	if r.Options.EInvoice != "" && !slices.ContainsFunc(m.attachments, isEInvoice) {
		return nil, errors.New("a message has its e-invoice attached, so name a template with totals after the first, as in email,invoice")
	}
	for _, attachment := range m.attachments {
		if _, err := attachment.NewDocument(ctx, io.Discard); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// alone returns a renderer for one template of the message.
func (r Renderer) alone(template *render.Template, format render.Format) Renderer {
	r.Template = template
	r.Templates = nil
	r.Options.Format = format
	r.Options.EInvoice = ""
	return r
}

// attachments makes e-invoices of the credit notes and of the first other template with totals. The rest are PDFs.
func (r Renderer) attachments(chosen []*render.Template) (all []Renderer) {
	hasInvoice := false
	for _, template := range chosen {
		attachment := r.alone(template, render.PDF)
		isCreditNote := excerpt.IsCreditNote(template)
		isInvoice := !isCreditNote && !hasInvoice && excerpt.HasTotals(template)
		if r.Options.EInvoice != "" && (isInvoice || isCreditNote) {
			attachment.Options.Format = ""
			attachment.Options.EInvoice = r.Options.EInvoice
		}
		hasInvoice = hasInvoice || isInvoice
		all = append(all, attachment)
	}
	return all
}

// compose is safe for concurrent use.
func (m *message) compose(data *receipt.Data) (*Part, error) {
	letter := mail.Message{Date: m.body.Options.Now}
	part := &Part{warnings: slices.Clone(data.Warnings)}
	var err error
	if letter.From, letter.To, err = correspondents(data); err != nil {
		return nil, err
	}
	if err := m.addBody(&letter, part, data); err != nil {
		return nil, err
	}
	for _, attachment := range m.attachments {
		if !data.HasRefund() && excerpt.NeedsRefund(attachment.Template) {
			part.warn("the order has no refund, so no credit note is attached")
			continue
		}
		for _, one := range attachment.Split(data) {
			content, err := m.draw(attachment, part, one)
			if err != nil {
				return nil, err
			}
			letter.Attachments = append(letter.Attachments, attachment.attach(one, content))
		}
	}
	part.message = letter.Bytes()
	return part, nil
}

// correspondents names both addresses where both are wrong.
func correspondents(data *receipt.Data) (from, to mail.Address, err error) {
	billing := &data.Customer.BillingAddress
	from, fromErr := mail.NewAddress(data.Store.Name, data.Store.Email)
	if fromErr != nil {
		fromErr = &order.FieldError{Path: "store.email", Err: fromErr}
	}
	name := billing.Company
	if billing.FirstName+billing.LastName != "" {
		name = data.Customer.Name
	}
	to, toErr := mail.NewAddress(name, billing.Email)
	if toErr != nil {
		toErr = &order.FieldError{Path: "billing.email", Err: toErr}
	}
	if fromErr != nil && toErr != nil {
		return from, to, fmt.Errorf("%w; %w", fromErr, toErr)
	}
	return from, to, cmp.Or(fromErr, toErr)
}

// addBody takes the subject from the page's title. A template that can write text writes its own.
func (m *message) addBody(letter *mail.Message, part *Part, data *receipt.Data) error {
	page, err := m.draw(m.body, part, data)
	if err != nil {
		return err
	}
	title, text, err := mail.ReadPage(string(page))
	if err != nil {
		return err
	}
	if template := m.body.Template; slices.Contains(template.Formats(), render.Text) {
		own, err := m.draw(m.body.alone(template, render.Text), part, data)
		if err != nil {
			return err
		}
		text = string(own)
	}
	letter.HTML = string(page)
	letter.Text = text
	letter.Subject = cmp.Or(title, data.Labels["order"]+" "+data.Order.Number)
	if !strings.Contains(letter.Subject, data.Store.Name) {
		letter.Subject = data.Store.Name + ": " + letter.Subject
	}
	return nil
}

// draw adds the template's warnings to the part's.
func (m *message) draw(r Renderer, part *Part, data *receipt.Data) ([]byte, error) {
	var out bytes.Buffer
	warnings, err := r.RenderData(m.ctx, &out, data)
	for _, warning := range warnings {
		part.warn(warning)
	}
	return out.Bytes(), err
}

func (r Renderer) attach(data *receipt.Data, content []byte) mail.Attachment {
	number := cmp.Or(data.Order.InvoiceNumber, data.Order.Number)
	if len(data.Refunds) == 1 && excerpt.IsCreditNote(r.Template) {
		number = data.Refunds[0].Number
	}
	format := r.Format()
	name := filename.Stem(filename.Kind(r.Template.Name()), number) + format.Extension()
	return mail.Attachment{Name: name, MediaType: format.MediaType(), Content: content}
}

func (m *message) write(part *Part) error {
	if m.isWritten {
		return errors.New("a file holds one message; write them to a folder")
	}
	m.isWritten = true
	_, err := m.w.Write(part.message)
	return err
}
