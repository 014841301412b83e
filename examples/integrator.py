"""Push a flare's readings, hear of its loss, close the period and fetch its report.

FLARETRACE_WEBHOOK_HOSTS=127.0.0.1 flaretrace serve
python examples/integrator.py http://127.0.0.1:8000
"""

import sys
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

from standardwebhooks import Webhook

from flaretrace.client import Client

client = Client(sys.argv[1])
yesterday = datetime.now(UTC).replace(hour=0, minute=0, second=0, microsecond=0) - timedelta(days=1)

# 1. The project: what stays the same from one period to the next.
limits = {"exhaust_temperature_min": 700, "exhaust_temperature_max": 1200, "flow_min": 200, "flow_max": 2000}
project = client.create_project(
    {
        "name": "North cell",
        "methodology": "BM-WA03.002@1.0",
        "crediting_period": {"start": f"{yesterday.year}-01-01", "end": f"{yesterday.year + 6}-12-31"},
        "inputs": {"requirement": "none", "existing_system": "none"},
        "devices": [{"id": "flare-1", "type": "enclosed_flare", "inputs": limits}],
        "alerts": {"least_loss": 2},
    }
)["id"]

# 2. A receiver. An entry can come twice, so it keeps each under its id.
heard = {}


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["content-length"]))
        entry = Webhook(webhook["secret"]).verify(body, dict(self.headers))  # raises if it is forged
        heard[entry["id"]] = entry
        self.send_response(204)
        self.end_headers()


receiver = HTTPServer(("127.0.0.1", 0), Receiver)
webhook = client.create_webhook(f"http://127.0.0.1:{receiver.server_port}", types=["loss.started"])

# 3. A day of readings. The flame is out for its last half hour.
rows = [
    {
        "device": "flare-1",
        "time": (yesterday + timedelta(minutes=minute)).isoformat(),
        "flow": 1000,
        "ch4": 50,
        "flame": 1 if minute < 1410 else 0,
        "exhaust_temperature": 900,
    }
    for minute in range(1440)
]
units = {"flow": "Nm3/h", "ch4": "%", "exhaust_temperature": "degC"}
client.add_readings(project, {"step_seconds": 60, "units": units, "rows": rows})

# 4. The alert.
while not (losses := [entry["data"] for entry in heard.values() if entry["project"] == project]):
    receiver.handle_request()
print(f"{losses[0]['device']}: {losses[0]['description']}, {losses[0]['tonnes']:.2f} tCO2e so far")
client.delete_webhook(webhook["id"])

# 5. Review the period, with the project's own use of electricity and fuel, and close what was reviewed.
period = {"project": project, "inputs": {"PE_EC": 0.4, "PE_FC": 0}}
reviewed = client.evaluate(period)
closed = client.calculate(period | {"reviewed": reviewed["review"]})
print(f"{closed['credits']} credits")

# 6. Its monitoring report.
client.download(closed["id"], "report", "report.pdf", format="pdf")
