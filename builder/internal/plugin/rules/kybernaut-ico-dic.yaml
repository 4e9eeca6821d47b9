# Czech and Slovak numbers, from reports about the plugin. A Czech DIČ is the VAT number, and a Slovak one is not.
- {name: IČ DPH, tax_id: {label: IČ DPH, value: meta._billing_dic_dph}}
- {name: DIČ, tax_id: {label: DIČ, value: meta._billing_dic}}
- {name: IČO, tax_id: {label: IČO, value: meta._billing_ic}, buyer: {company_id: meta._billing_ic}}
