openapi: 3.0.3
info: {title: Harbour, version: "1"}
paths:
  /boats:
    post:
      operationId: add
      requestBody: {content: {application/json: {schema: {$ref: schemas/boat.yaml}}}}
      responses: {204: {description: Added}}
