apiVersion: v2
name: superid
description: SuperID's server, on a PostgreSQL that you provide
type: application
version: 0.1.0
appVersion: 0.1.0
