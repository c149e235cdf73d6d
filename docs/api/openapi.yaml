openapi: 3.1.0
info:
  title: Berth
  version: "1"
  description: >-
    Places applicants that need several seats into places with capacities and priorities.
    Each operation's security requirement names the roles that may use it.
    Answers may gain fields, and codes may gain values.
servers:
  - url: /
tags:
  - name: Submitting
  - name: Reading
  - name: Deciding
  - name: Checking

paths:
  /api/v1/instances:
    post:
      operationId: uploadInstance
      tags: [Submitting]
      summary: Store an instance for requests to refer to
      security: [{bearer: [submit]}]
      parameters:
        - {name: encoding, in: query, description: The encoding of text files., schema: {type: string}}
        - {name: delimiter, in: query, description: "comma, semicolon, tab or one character.", schema: {type: string}}
        - {name: decimal-mark, in: query, schema: {enum: [point, comma]}}
        - {name: blank-order, in: query, description: What an empty rank or score means., schema: {enum: [unlisted, last]}}
        - {name: column, in: query, description: HEADER=ROLE, schema: {type: array, items: {type: string}}}
        - {name: table, in: query, description: NAME=ROLE, schema: {type: array, items: {type: string}}}
        - {name: header, in: query, description: NAME=ROW or NAME=none, schema: {type: array, items: {type: string}}}
        - {name: orientation, in: query, description: NAME=rows or NAME=columns, schema: {type: array, items: {type: string}}}
        - {name: capacity, in: query, description: For every hospital that has none., schema: {type: integer, minimum: 0}}
        - {name: ratings, in: query, description: "Words for ratings, best first.", schema: {type: string}}
        - {name: no-choice, in: query, description: A word that means no choice., schema: {type: array, items: {type: string}}}
        - {name: duplicates, in: query, description: Which of someone's answers counts., schema: {enum: [latest, first]}}
        - {name: pattern, in: query, description: For every family that has none., schema: {type: string}}
        - {name: carry, in: query, description: A column to keep as a detail., schema: {type: array, items: {type: string}}}
      requestBody:
        required: true
        description: Any file that Berth reads, in gzip or not. Its content tells the format.
        content:
          application/json:
            schema: {$ref: "request.schema.json#/$defs/instance"}
          application/octet-stream: {}
      responses:
        "200":
          description: It is stored. The same market gets the same reference in any format.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Upload"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations:
    post:
      operationId: submitRequest
      tags: [Submitting]
      summary: Queue a request
      security: [{bearer: [submit]}]
      parameters:
        - {name: traceparent, in: header, description: Passed on to the request's events., schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: ./request.schema.json}
      responses:
        "202":
          description: It is stored, or was before with the same content.
          headers:
            Location: {description: The allocation's address., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AllocationSummary"}
        default: {$ref: "#/components/responses/Error"}
    get:
      operationId: listAllocations
      tags: [Reading]
      summary: List allocations, the newest first
      security: [{bearer: [read]}]
      parameters:
        - {name: market, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AllocationPage"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/markets/{market}/amendments:
    parameters: [{$ref: "#/components/parameters/market"}]
    post:
      operationId: submitAmendment
      tags: [Submitting]
      summary: Queue an amendment, as JSON or as a table with a row for each answer
      description: It also takes the parameters of an upload that say how to read a table.
      security: [{bearer: [submit]}]
      parameters:
        - {name: id, in: query, description: "The request's id, unless the body has one.", schema: {type: string}}
        - {name: publish, in: query, schema: {enum: [auto, approval], default: auto}}
        - $ref: "#/components/parameters/rerun"
      requestBody: {$ref: "#/components/requestBodies/Amendment"}
      responses:
        "202":
          description: It is stored, or was before with the same content.
          headers:
            Location: {description: The allocation's address., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/QueuedAmendment"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/markets/{market}/amendments/preview:
    parameters: [{$ref: "#/components/parameters/market"}]
    post:
      operationId: previewAmendment
      tags: [Reading]
      summary: Whom an amendment would affect now, storing nothing
      security: [{bearer: [read]}]
      parameters:
        - $ref: "#/components/parameters/rerun"
      requestBody: {$ref: "#/components/requestBodies/Amendment"}
      responses:
        "200":
          description: The figures and every change, streamed.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Preview"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getAllocation
      tags: [Reading]
      summary: An allocation's state and result
      security: [{bearer: [read]}]
      parameters:
        - name: assignments
          in: query
          description: With false, assignments and unmatched are left out.
          schema: {type: boolean, default: true}
      responses:
        "200":
          description: The allocation, streamed.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Allocation"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/placements:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: listPlacements
      tags: [Reading]
      summary: Every agent, placed or not, in the order of their ids
      security: [{bearer: [read]}]
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PlacementPage"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/placements.csv:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: downloadCsv
      tags: [Reading]
      summary: The placements as CSV
      security: [{bearer: [read]}]
      parameters:
        - {name: excel, in: query, description: "Start with a byte-order mark, by which Excel knows UTF-8.", schema: {type: boolean}}
      responses:
        "200":
          description: A row for each agent, streamed.
          content:
            text/csv: {}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/placements.xlsx:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: downloadWorkbook
      tags: [Reading]
      summary: The placements, the loads, a summary and the waiting lists as a workbook
      security: [{bearer: [read]}]
      responses:
        "200":
          description: The workbook, streamed.
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/agents/{agent}:
    parameters:
      - $ref: "#/components/parameters/id"
      - {name: agent, in: path, required: true, description: "The agent's id, percent-encoded as UTF-8.", schema: {type: string}}
    get:
      operationId: explainAgent
      tags: [Reading]
      summary: Where an agent is placed, and why not higher
      security: [{bearer: [read]}]
      responses:
        "200":
          description: The explanation. It names no other agent.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Explanation"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/hospitals/{hospital}:
    parameters:
      - $ref: "#/components/parameters/id"
      - {name: hospital, in: path, required: true, description: "The hospital's id, percent-encoded as UTF-8.", schema: {type: string}}
    get:
      operationId: listAtHospital
      tags: [Reading]
      summary: Who is admitted at a hospital, and who waits there
      security: [{bearer: [read]}]
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The same page of both lists.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AtHospital"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/changes:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: listChanges
      tags: [Reading]
      summary: Who would gain, lose or move against the market's published version
      security: [{bearer: [read]}]
      parameters:
        - {name: kind, in: query, schema: {$ref: "#/components/schemas/ChangeKind"}}
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: The counts of all changes, and one page of those asked for.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Changes"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/approve:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: approve
      tags: [Deciding]
      summary: Publish a held result
      security: [{bearer: [approve]}]
      parameters:
        - name: against
          in: query
          description: The published request that the changes were compared with, or empty for none. If another is published by now, the answer is 409.
          schema: {type: string}
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200": {$ref: "#/components/responses/Decided"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/decline:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: decline
      tags: [Deciding]
      summary: Turn a held result down
      security: [{bearer: [approve]}]
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200": {$ref: "#/components/responses/Decided"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/rerun:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: runAgain
      tags: [Deciding]
      summary: Supersede a held rerun, and queue it again on the version that is published now
      security: [{bearer: [submit]}, {bearer: [approve]}]
      responses:
        "202":
          description: The new allocation, which will be held too.
          headers:
            Location: {description: Its address., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AllocationSummary"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/cancel:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: cancel
      tags: [Deciding]
      summary: Withdraw a queued request, or stop a running solve
      security: [{bearer: [submit]}, {bearer: [approve]}]
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200": {$ref: "#/components/responses/Decided"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/markets/{market}/purge:
    parameters:
      - {name: market, in: path, required: true, schema: {type: string}}
    post:
      operationId: purgeMarket
      tags: [Deciding]
      summary: Erase the applicants' data of a market, for good
      security: [{bearer: [admin]}]
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200":
          description: It is erased.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Purge"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/markets/{market}/agents/{agent}/erase:
    parameters:
      - {name: market, in: path, required: true, schema: {type: string}}
      - {name: agent, in: path, required: true, schema: {type: string}}
    post:
      operationId: eraseProfile
      tags: [Deciding]
      summary: Erase one person's name and details from every version, for good
      security: [{bearer: [admin]}]
      requestBody: {$ref: "#/components/requestBodies/Decision"}
      responses:
        "200":
          description: None are left.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Erasure"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/certificate:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getCertificate
      tags: [Checking]
      summary: The proof that the result is impossible or optimal, for berth verify
      security: [{bearer: [read]}]
      responses:
        "200":
          description: The certificate. It names nobody.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Certificate"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/allocations/{id}/audit:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: exportBundle
      tags: [Checking]
      summary: The audit bundle, for berth audit replay
      security: [{bearer: [audit]}]
      responses:
        "200":
          description: The bundle, streamed. It holds every applicant's data.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Bundle"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/markets/{market}/history:
    parameters: [{$ref: "#/components/parameters/market"}]
    get:
      operationId: listVersions
      tags: [Checking]
      summary: A market's versions, oldest first, with who asked for what and who decided
      security: [{bearer: [audit]}]
      parameters:
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/History"}
        default: {$ref: "#/components/responses/Error"}

  /api/v1/verifications:
    post:
      operationId: verifyMatching
      tags: [Checking]
      summary: Check a matching from anywhere, storing nothing
      security: [{bearer: [read]}, {bearer: [audit]}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Verification"}
      responses:
        "200":
          description: The verdict, also for a matching that fails.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Verdict"}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: An OIDC access token, or the service's static token.

  parameters:
    id: {name: id, in: path, required: true, description: The request's id., schema: {type: string}}
    market: {name: market, in: path, required: true, schema: {type: string}}
    rerun: {name: rerun, in: query, description: What becomes of the published placements., schema: {enum: [afresh, keep, freeze], default: keep}}
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}

  requestBodies:
    Amendment:
      required: true
      description: JSON, or a CSV file or workbook with the columns agent, answer, hospital and reason.
      content:
        application/json:
          schema: {$ref: "request.schema.json#/$defs/amendment"}
        application/octet-stream: {}
    Decision:
      required: false
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            properties:
              reason: {type: [string, "null"], maxLength: 10000}

  responses:
    Decided:
      description: The allocation as it now stands.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/AllocationSummary"}
    Error:
      description: Any error, as RFC 9457 has it.
      headers:
        Retry-After: {description: "Seconds, with 429 and 503.", schema: {type: integer}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Error"}

  schemas:
    Code: {type: string, pattern: "^[a-z0-9]+(-[a-z0-9]+)*$"}
    Hash: {type: string, pattern: "^[0-9a-f]{64}$", description: SHA-256 in hexadecimal.}
    Time: {type: string, format: date-time}
    Count: {type: integer, format: int64, minimum: 0}
    State:
      enum: [queued, solving, held, published, superseded, unsolved, failed, cancelled, declined, rejected]
    Status:
      enum: [solved, impossible, undecided]
    Stability:
      description: The strongest notion that the verifier found to hold.
      enum: [stable, first-coalition, occupancy, non-wasteful, none]
    Stays: {const: true, description: The agent held this same place before. Otherwise the field is absent.}
    Limit:
      description: A hospital's capacity, its seats of one kind, or a quota.
      type: object
      required: [type, id]
      properties:
        type: {enum: [capacity, seats, quota]}
        id: {type: string, description: The hospital's or the quota's.}
        kind: {type: string, description: The kind of the seats.}
    ChangeKind:
      enum: [gain, lose, move, joined, left, amended]

    Problems:
      type: array
      items:
        type: object
        required: [code, message, where]
        properties:
          code: {$ref: "#/components/schemas/Code"}
          message: {type: string, description: The offending value and a remedy.}
          where: {type: string, description: "A JSON Pointer, or a file, row and column. Empty for the whole."}
    Warnings:
      type: array
      items:
        type: object
        required: [code, message]
        properties:
          code: {$ref: "#/components/schemas/Code"}
          message: {type: string}
    Error:
      type: object
      required: [type, title, status, detail, code, errors]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer, minimum: 400}
        detail: {type: string}
        code: {$ref: "#/components/schemas/Code", description: That of the first error.}
        errors: {$ref: "#/components/schemas/Problems"}
        reading: {$ref: "#/components/schemas/Reading"}

    Reading:
      description: How tables were read, or how far the reading got.
      type: object
      required: [text, tables, questions]
      properties:
        text: {type: string, description: A sentence on each line. Empty if the tables were refused.}
        tables:
          type: array
          items:
            type: object
            required: [name, role, turned, headerRow, rowsUsed, columns, firstRows, rowsLeftOut]
            properties:
              name: {type: string}
              role: {$ref: "#/components/schemas/Code"}
              turned: {type: boolean, description: Whether its columns were read as rows.}
              headerRow: {type: integer, description: 0 if it has no header.}
              rowsUsed: {type: integer}
              columns:
                type: array
                items:
                  type: object
                  required: [letters, header, address, role]
                  properties:
                    letters: {type: string}
                    header: {type: string}
                    address: {type: string, description: What names it in the parameter `column`.}
                    role: {$ref: "#/components/schemas/Code"}
                    subject: {type: string, description: "The number of a choice, a grid's hospital, or a kind."}
                    better: {enum: [lower, higher]}
                    reason: {type: string, description: Why it was left out.}
              firstRows: {type: array, items: {type: array, items: {type: string}}}
              rowsLeftOut:
                type: array
                items:
                  type: object
                  required: [reason, count, rows]
                  properties:
                    reason: {type: string}
                    count: {type: integer}
                    rows: {type: array, items: {type: integer}, description: The first few.}
        questions:
          type: array
          items:
            type: object
            required: [code, text, where, headers, answers]
            properties:
              code: {$ref: "#/components/schemas/Code"}
              text: {type: string}
              where: {type: string}
              headers: {type: array, items: {type: string}}
              answers:
                type: array
                items:
                  type: object
                  required: [meaning, flags]
                  properties:
                    meaning: {type: string}
                    flags:
                      description: The parameters with which to upload again.
                      type: array
                      items:
                        type: object
                        required: [name, value]
                        properties:
                          name: {type: string}
                          value: {type: string}

    Upload:
      type: object
      required: [instanceRef, agents, hospitals, warnings]
      properties:
        reading: {$ref: "#/components/schemas/Reading"}
        instanceRef: {$ref: "#/components/schemas/Hash"}
        agents: {$ref: "#/components/schemas/Count"}
        hospitals: {$ref: "#/components/schemas/Count"}
        warnings: {$ref: "#/components/schemas/Warnings"}

    Address:
      type: object
      required: [requestId, market, version]
      properties:
        requestId: {type: string}
        market: {type: string}
        version: {type: [integer, "null"], minimum: 1, description: Null for a request that was rejected on arrival.}
    Outcome:
      description: An allocation's state and its figures. Those of a matching are absent without one.
      allOf: [{$ref: "#/components/schemas/Address"}, {$ref: "#/components/schemas/Figures"}]
      required: [state]
      properties:
        state: {$ref: "#/components/schemas/State"}
        contentHash: {$ref: "#/components/schemas/Hash", description: The same for requests that mean the same.}
        errors: {$ref: "#/components/schemas/Problems", description: Why it was rejected or failed.}
    Figures:
      description: The parts of a result that name no agent.
      type: object
      properties:
        status: {$ref: "#/components/schemas/Status"}
        stability: {$ref: "#/components/schemas/Stability"}
        optimal: {type: boolean, description: True only when proved.}
        cutShort: {type: boolean, description: Whether the time limit ended the search.}
        size: {$ref: "#/components/schemas/Count", description: The seats filled.}
        sizeBound: {$ref: "#/components/schemas/Count", description: No matching with the stability asked for is larger.}
        blockingPairs: {$ref: "#/components/schemas/Count", description: "In a market with rules, the blocking options."}
        blockingApplicants: {$ref: "#/components/schemas/Count", description: "In a market with rules, the families and single agents that have one."}
        basedOn: {type: string, description: "For a rerun, the id of the request that it builds on."}
        protectedPairs: {$ref: "#/components/schemas/Count", description: "Under keep or freeze, the pairs that would block if holders had only their own ranks."}
        certified: {type: boolean, description: "If the request asked for a certificate, whether the result has one."}
        certificateHash: {$ref: "#/components/schemas/Hash", description: The SHA-256 of the certificate.}
        ties: {const: optimise, description: Absent if the lottery broke the ties.}
        method: {$ref: "#/components/schemas/Code"}
        seed: {type: string}
        summary:
          type: object
          required: [choices, sizes, emptySeats]
          properties:
            choices:
              type: array
              items:
                type: object
                required: [choice, agents, seats]
                properties: {choice: {type: integer}, agents: {type: integer}, seats: {type: integer}}
            sizes:
              type: array
              items:
                type: object
                required: [size, agents, placed, share]
                properties: {size: {type: integer}, agents: {type: integer}, placed: {type: integer}, share: {type: number}}
            emptySeats: {$ref: "#/components/schemas/Count"}
        timings:
          type: object
          required: [readMillis, solveMillis, verifyMillis]
          properties: {readMillis: {type: number}, solveMillis: {type: number}, verifyMillis: {type: number}, proveMillis: {type: number}, checkMillis: {type: number}}
    Named:
      description: The parts of a result that name agents.
      type: object
      properties:
        warnings: {$ref: "#/components/schemas/Warnings"}
        blockingPairExamples:
          type: array
          items:
            type: object
            required: [agent, hospital]
            properties: {agent: {type: string}, hospital: {type: string}}
        assignments:
          type: array
          items:
            type: object
            required: [agent, hospital, choice]
            properties:
              agent: {type: string}
              hospital: {type: string}
              choice: {type: integer, minimum: 1, description: "The position in the agent's list as submitted, or of its family's row."}
              stays: {$ref: "#/components/schemas/Stays"}
        unmatched: {type: array, items: {type: string}}
    AllocationSummary:
      allOf: [{$ref: "#/components/schemas/Outcome"}]
      required: [requester, requesterClaimed, receivedAt, purged]
      properties:
        options: {$ref: "request.schema.json#/$defs/options"}
        publish: {enum: [auto, approval]}
        instanceRef: {$ref: "#/components/schemas/Hash"}
        requester: {type: string, description: "The token's holder, or the name that a Kafka record claims."}
        requesterClaimed: {type: boolean, description: True if no token vouched for the requester.}
        requestedBy: {type: string, description: The request's own field.}
        receivedAt: {$ref: "#/components/schemas/Time"}
        finishedAt: {$ref: "#/components/schemas/Time", description: When it left the queue.}
        decidedBy: {type: string, description: "Who approved, declined or cancelled it."}
        purged: {type: boolean}
    Allocation:
      allOf: [{$ref: "#/components/schemas/AllocationSummary"}, {$ref: "#/components/schemas/Named"}]
      properties:
        reason: {type: string, description: The one given with the decision.}
        progress: {type: string, description: The latest news of a running search.}
        request: {$ref: "#/components/schemas/RerunRequest"}
    RerunRequest:
      description: What a rerun asked for, without names or details.
      type: object
      required: [options]
      properties:
        options: {$ref: "request.schema.json#/$defs/options"}
        amend: {$ref: "request.schema.json#/$defs/amendment"}
        instanceRef: {$ref: "#/components/schemas/Hash", description: The whole instance that was sent in place of an amendment.}
    QueuedAmendment:
      allOf: [{$ref: "#/components/schemas/AllocationSummary"}]
      required: [warnings]
      properties:
        warnings: {$ref: "#/components/schemas/Warnings", description: The rows and columns of a table that were passed over.}
    Preview:
      allOf: [{$ref: "#/components/schemas/Figures"}]
      required: [status, basedOn, warnings, changes]
      properties:
        warnings: {$ref: "#/components/schemas/Warnings"}
        changes: {$ref: "#/components/schemas/Changes/properties/changes"}
    AtHospital:
      type: object
      required: [hospital, admitted, waiting, admittedTotal, waitingTotal, next]
      properties:
        hospital: {type: string}
        admitted:
          description: In the order of the agents' ids.
          type: array
          items:
            type: object
            required: [agent, size]
            properties: {agent: {type: string}, size: {type: integer}}
        waiting:
          description: In the hospital's order after the lottery.
          type: array
          items:
            type: object
            required: [position, agent, size]
            properties: {position: {type: integer, minimum: 1}, agent: {type: string}, size: {type: integer}}
        admittedTotal: {$ref: "#/components/schemas/Count"}
        waitingTotal: {$ref: "#/components/schemas/Count"}
        next: {type: [string, "null"], description: "The next page's path and query, while either list has more."}
    History:
      allOf: [{$ref: "#/components/schemas/Page"}]
      required: [versions]
      properties:
        versions:
          type: array
          items:
            type: object
            required: [version, requestId, state, receivedAt, requester, requesterClaimed, purged]
            properties:
              version: {type: integer, minimum: 1}
              requestId: {type: string}
              state: {$ref: "#/components/schemas/State"}
              receivedAt: {$ref: "#/components/schemas/Time"}
              requester: {type: string}
              requesterClaimed: {type: boolean}
              basedOn: {type: string}
              request: {$ref: "#/components/schemas/RerunRequest"}
              decidedBy: {type: string}
              reason: {type: string}
              errors: {$ref: "#/components/schemas/Problems"}
              purged: {type: boolean}
    Placement:
      type: object
      required: [agent, size, hospital, choice]
      properties:
        agent: {type: string}
        size: {type: integer, minimum: 1}
        hospital: {type: [string, "null"], description: Null if the agent is unplaced.}
        choice: {type: [integer, "null"], minimum: 1}
        stays: {$ref: "#/components/schemas/Stays"}

    Page:
      type: object
      required: [total, next]
      properties:
        total: {$ref: "#/components/schemas/Count", description: The items on all pages.}
        next: {type: [string, "null"], description: The next page's path and query.}
    AllocationPage:
      allOf: [{$ref: "#/components/schemas/Page"}]
      required: [allocations]
      properties:
        allocations: {type: array, items: {$ref: "#/components/schemas/AllocationSummary"}}
    PlacementPage:
      allOf: [{$ref: "#/components/schemas/Page"}]
      required: [placements]
      properties:
        placements: {type: array, items: {$ref: "#/components/schemas/Placement"}}
    Changes:
      allOf: [{$ref: "#/components/schemas/Address"}, {$ref: "#/components/schemas/Page"}]
      required: [against, counts, changes]
      properties:
        against:
          description: The published version. Null if there is none.
          oneOf: [{$ref: "#/components/schemas/Address"}, {type: "null"}]
        counts:
          type: object
          required: [gain, lose, move, joined, left, amended]
          additionalProperties: {$ref: "#/components/schemas/Count"}
        changes:
          type: array
          items:
            type: object
            required: [agent, kind, before, after]
            properties:
              agent: {type: string}
              kind: {$ref: "#/components/schemas/ChangeKind"}
              before: {oneOf: [{$ref: "#/components/schemas/Placement"}, {type: "null"}]}
              after: {oneOf: [{$ref: "#/components/schemas/Placement"}, {type: "null"}]}

    Explanation:
      allOf: [{$ref: "#/components/schemas/Placement"}]
      required: [sentence, reasons]
      properties:
        name: {type: string}
        details: {$ref: "#/components/schemas/Details"}
        hospitalName: {type: string}
        hospitalDetails: {$ref: "#/components/schemas/Details"}
        sentence: {type: string}
        reasons:
          description: One for each hospital that the agent listed above its place.
          type: array
          items:
            type: object
            required: [hospital, reason, seatsLeft, byLottery, sentence]
            properties:
              hospital: {type: string}
              hospitalName: {type: string}
              hospitalDetails: {$ref: "#/components/schemas/Details"}
              reason: {enum: [not-listed, too-large, outranked, would-empty-seats, blocking, pinned, over-held, family]}
              seatsLeft: {type: integer, description: The capacity less the seats held by higher priorities.}
              waitingPosition: {type: integer, minimum: 1, description: "The agent's position on the hospital's waiting list, if it waits there."}
              byLottery: {type: boolean, description: Whether only the lottery decided it.}
              byEqual: {const: true, description: "Ties were optimised, and agents of equal priority were chosen."}
              limit: {$ref: "#/components/schemas/Limit", description: "In a market with rules, the one that was full."}
              sentence: {type: string}

    Verification:
      type: object
      required: [instance, assignments]
      additionalProperties: false
      properties:
        instance: {$ref: "request.schema.json#/$defs/instance"}
        assignments:
          type: array
          items:
            type: object
            required: [agent, hospital]
            properties: {agent: {type: string}, hospital: {type: [string, "null"]}}
        seed: {type: string, description: "Without it, tied entries count as equal."}
        ties: {enum: [lottery, optimise], description: "With optimise they count as equal too, and the seed only builds the rows of families' patterns."}
    Verdict:
      type: object
      required: [feasible, stability, size, blockingPairs, problems, notions]
      properties:
        feasible: {type: boolean}
        stability: {$ref: "#/components/schemas/Stability"}
        size: {$ref: "#/components/schemas/Count"}
        blockingPairs: {type: integer}
        blockingApplicants: {type: integer, description: Only for a market with rules.}
        problems: {$ref: "#/components/schemas/Problems"}
        notions:
          type: object
          description: "stable, first-coalition and occupancy or, for a market with rules, stable and non-wasteful."
          required: [stable]
          additionalProperties:
            type: object
            required: [holds, witnesses]
            properties:
              holds: {type: [boolean, "null"], description: Null if the check would pass its work budget.}
              witnesses:
                type: array
                items:
                  type: object
                  required: [hospital, incoming, displaced]
                  properties:
                    hospital: {type: string}
                    incoming: {type: array, items: {type: string}}
                    displaced: {type: array, items: {type: string}}
                    option:
                      description: In a market with rules, where each member of the blocking option would go.
                      type: array
                      items:
                        type: object
                        required: [agent, hospital]
                        properties: {agent: {type: string}, hospital: {type: string}}

    Purge:
      type: object
      required: [market, allocationsPurged]
      properties:
        market: {type: string}
        allocationsPurged: {$ref: "#/components/schemas/Count", description: Those erased by this call.}
    Erasure:
      type: object
      required: [market, agent, erased]
      properties:
        market: {type: string}
        agent: {type: string}
        erased: {type: boolean, description: Whether there was a name or a detail to erase.}
    Details:
      type: object
      additionalProperties: {type: string}
    Certificate:
      type: object
      required: [format, market, seed, ties, claim, stability, steps]
      properties:
        format: {const: dev.berth.certificate.v1}
        market: {$ref: "#/components/schemas/Hash", description: The fingerprint of the market after its lottery.}
        seed: {type: string}
        ties: {enum: [lottery, optimise]}
        claim: {enum: [none-exists, none-larger, none-fairer]}
        stability: {$ref: "#/components/schemas/Stability"}
        bound: {$ref: "#/components/schemas/Count", description: The largest size or the fewest blocking pairs.}
        steps: {type: array, items: {type: string}}
    Bundle:
      type: object
      required: [format, requestId, key, checkpoint, entries]
      properties:
        certificate: {$ref: "#/components/schemas/Certificate"}
        format: {type: string}
        requestId: {type: string}
        key: {type: string, description: The verifier key of the checkpoint's signer.}
        checkpoint: {type: string}
        entries:
          type: array
          items:
            type: object
            required: [position, entry, proof]
            properties:
              position: {$ref: "#/components/schemas/Count"}
              entry: {type: string, description: The exact text that is hashed.}
              proof: {type: array, items: {type: string}}
        options: {$ref: "request.schema.json#/$defs/options"}
        request: {$ref: "#/components/schemas/RerunRequest"}
        sentInstance: {$ref: "request.schema.json#/$defs/instance", description: "The whole instance that a rerun sent, before the published places were filled in."}
        result: {type: object}
        instance: {$ref: "request.schema.json#/$defs/instance"}
