openapi: 3.1.0
info: {title: Tasks, version: "1.0"}
servers:
  - url: /api/v1
paths:
  /tasks:
    get:
      operationId: listTasks
      parameters:
        - {name: minPriority, in: query, schema: {type: integer, minimum: 1, maximum: 5, default: 1}}
      responses:
        200:
          description: The tasks of at least that priority.
          content:
            application/vnd.api+json:
              schema:
                type: object
                required: [data]
                properties:
                  data: {type: array, items: {$ref: "#/components/schemas/Task", required: [id]}}
    post:
      operationId: addTask
      security:
        - token: []
      requestBody:
        required: true
        content: &task
          application/vnd.api+json:
            schema:
              type: object
              required: [data]
              properties:
                data: {$ref: "#/components/schemas/Task"}
      responses:
        201: {description: The new task., content: *task}
  /tasks/{id}:
    delete:
      operationId: removeTask
      security:
        - token: []
      parameters:
        - {name: id, in: path, required: true, schema: {type: integer}}
      responses:
        204: {description: Removed.}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  schemas:
    Task:
      type: object
      required: [type, attributes]
      properties:
        type: {const: tasks}
        id: {type: string, readOnly: true}
        attributes:
          type: object
          required: [title, priority]
          additionalProperties: false
          properties:
            title: {type: string, minLength: 1, maxLength: 80}
            priority: {type: integer, minimum: 1, maximum: 5}
