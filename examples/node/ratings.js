// Sends ratings to Ogive over gRPC and reads the ranking back.
//   npm ci && OGIVE_SERVER=http://127.0.0.1:7450 OGIVE_KEY=... node ratings.js
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const includeDirs = [
  fileURLToPath(new URL("../../src/Contracts/protos", import.meta.url)),
  // Holds google/api/annotations.proto, which Ogive's files import.
  dirname(createRequire(import.meta.url).resolve("protobufjs/package.json")),
];
const files = ["pools", "ratings", "products"].map((name) => `ogive/v1/${name}.proto`);
const api = grpc.loadPackageDefinition(protoLoader.loadSync(files, { includeDirs, longs: Number, enums: String, defaults: true })).ogive.v1;

const server = new URL(process.env.OGIVE_SERVER);
const transport = server.protocol === "https:" ? grpc.credentials.createSsl() : grpc.credentials.createInsecure();
const [pools, ratings, products] = [api.PoolService, api.RatingService, api.ProductService].map((Service) => new Service(server.host, transport));
const headers = new grpc.Metadata();
headers.set("authorization", `Bearer ${process.env.OGIVE_KEY}`);

const call = (client, method, request) =>
  new Promise((resolve, reject) => client[method](request, headers, (error, response) => (error ? reject(error) : resolve(response))));

const pool = "node-example";
await call(pools, "createPool", { pool: { name: pool } }).catch((error) => {
  if (error.code !== grpc.status.ALREADY_EXISTS) throw error;
});

// Each rating has an event id, so running this again changes nothing.
const stream = ratings.streamRatings(headers);
for (const [rater, lamp, desk] of [["r1", 5, 3], ["r2", 4, 1], ["r3", 5, 2]]) {
  stream.write({
    pool,
    ratings: [
      { eventId: `${rater}-lamp`, rater, product: "lamp", rating: lamp },
      { eventId: `${rater}-desk`, rater, product: "desk", rating: desk },
    ],
  });
}
stream.end();
for await (const acknowledgement of stream) {
  console.log(acknowledgement.outcomes.map((outcome) => outcome.status).join(" "));
}

for (const product of (await call(products, "listTopProducts", { pool })).products) {
  console.log(`${product.id}: ${product.stars.toFixed(2)} stars from ${product.count} ratings`);
}
