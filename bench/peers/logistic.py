from contestant import Contestant

PENALTY = 0.001


def spark(job):
    from pyspark.ml.classification import LogisticRegression
    from spark_frames import cached_features, start_spark

    session = start_spark(job)
    return Contestant(
        "pyspark",
        load=lambda path: cached_features(session, path),
        fit=lambda frame, _: LogisticRegression(regParam=PENALTY, standardization=False, maxIter=19).fit(frame),
        judge=lambda model, _: model.summary.objectiveHistory[-1],
    )


def scikit_learn(_job):
    from arrays import read_arrays
    from sklearn.linear_model import LogisticRegression
    from sklearn.metrics import log_loss

    def fit(data, _is_warm_up):
        return LogisticRegression(C=1 / (PENALTY * len(data[1]))).fit(*data)

    def judge(model, data):
        return log_loss(data[1], model.predict_proba(data[0])) + PENALTY / 2 * (model.coef_**2).sum()

    return Contestant("scikit-learn", fit, judge, read_arrays)
