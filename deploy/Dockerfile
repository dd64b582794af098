# Build from the repository's root: docker build -f deploy/Dockerfile .
FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml README.md ./
COPY courses courses
COPY deploy deploy
COPY grader grader
COPY problems problems
RUN python -m venv /opt/kingpost && /opt/kingpost/bin/pip install --no-cache-dir .

FROM python:3.11-slim
COPY --from=build /opt/kingpost /opt/kingpost
RUN useradd --system --create-home kingpost && install -d -o kingpost -m 700 /backups
ENV PATH=/opt/kingpost/bin:$PATH PYTHONUNBUFFERED=1
USER kingpost
WORKDIR /home/kingpost
EXPOSE 8000
CMD ["kingpost", "web", "--host", "0.0.0.0", "--port", "8000"]
