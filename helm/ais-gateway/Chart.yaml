apiVersion: v2
name: ais-gateway
description: PSD2 account information gateway for ASN Bank, RegioBank and SNS
type: application
version: 1.0.0
appVersion: "1.0.0"
keywords: [psd2, open-banking, account-information]
